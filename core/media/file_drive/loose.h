/* The drive of loose files: an ordinary CP/M disk, packed from host files. This part chooses the files and
 * the drive's size. */
#ifndef CORE_MEDIA_FILE_DRIVE_LOOSE_H
#define CORE_MEDIA_FILE_DRIVE_LOOSE_H

#include "core/media/file_drive/loose_save.h"

/* Returns the disk, with the save laid over the originals; or NULL. It reorders the sources. */
Disk *loose_open(LooseSave *save, const LooseSetup *setup, Fault *warning, Fault *fault);

/* Marks the sources that fit, reorders them, and returns the format of the drive that they call for. */
const DiskFormat *loose_choose(const LooseSetup *setup);

/* The format of the drive with this key, or NULL. */
const DiskFormat *loose_format(uint32_t key);

#endif
