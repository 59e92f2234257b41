/* Saving the drive of loose files as host files. */
#ifndef CORE_MEDIA_FILE_DRIVE_LOOSE_SAVE_H
#define CORE_MEDIA_FILE_DRIVE_LOOSE_SAVE_H

#include "core/media/file_drive/loose.h"

/* A state has brought a drive that was packed from other originals. Those that it lacks were not erased. */
void loose_rebase(Loose *loose, Disk *disk, uint64_t originals);

/* A file of the save that is replaced or removed is first copied into `backup_folder`, if the drive has
 * `diverged` from the save or someone else has changed the file. */
bool loose_save(Loose *loose, Disk *disk, bool diverged, const char *backup_folder, Fault *fault);

void loose_read_index(Loose *loose);

#endif
