/* Writing the save of a drive of loose files, in an order that a crash cannot hurt: the index, which then
 * describes the old files and the new; new names; files whose old contents are safe under another name;
 * removals; and the index again, for erased originals. */
#ifndef CORE_MEDIA_FILE_DRIVE_LOOSE_WRITE_H
#define CORE_MEDIA_FILE_DRIVE_LOOSE_WRITE_H

#include "core/media/file_drive/ledger.h"

/* Saves what has changed, copies what is borrowed, and backs up what is outdated. A drive that has `diverged`
 * came from a state, not from what was saved last. A file that fails is named in the fault, and tried again
 * at the next call. */
bool loose_write(LooseSave *loose, Disk *disk, bool diverged, Fault *fault);

#endif
