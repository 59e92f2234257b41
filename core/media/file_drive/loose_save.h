/* The save of a drive of loose files is a folder that lies over the originals. It holds the files that a
 * guest made or changed, those that the user put there, and an index. This part puts it on the drive. */
#ifndef CORE_MEDIA_FILE_DRIVE_LOOSE_SAVE_H
#define CORE_MEDIA_FILE_DRIVE_LOOSE_SAVE_H

#include "core/media/file_drive/ledger.h"

/* Packs the files of the save, and marks the originals that it covers. Each call starts afresh. */
void loose_save_pack(LooseSave *loose, Packing *packing);

/* Takes note of the drive once the originals are on it too. False if memory ran out. */
bool loose_save_finish(LooseSave *loose, Packing *packing);

#endif
