/* ImageDisk files. The data rate is not kept: a written file gives the one that suits each track. */
#ifndef CORE_MEDIA_CONTAINERS_IMD_H
#define CORE_MEDIA_CONTAINERS_IMD_H

#include "core/disk/disk_store.h"

bool imd_recognise(const uint8_t *start, uint64_t size);
bool imd_examine(Reader file); /* some programs write a header of their own, so this looks for tracks */
bool imd_read(Disk *disk, Reader file, Fault *fault);
void imd_write(const Disk *disk, Buffer *file);

#endif
