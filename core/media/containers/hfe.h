/* HFE files of versions 1 and 3, which HxC and Gotek drives play: the bit cells of each track. */
#ifndef CORE_MEDIA_CONTAINERS_HFE_H
#define CORE_MEDIA_CONTAINERS_HFE_H

#include "core/disk/disk_store.h"

bool hfe_recognise(const uint8_t *start, uint64_t size);
bool hfe_read(Disk *disk, Reader file, Fault *fault);

/* The file that the disk was read from, with what has changed written over it, as a drive would. False where
 * the file has no room for a track. */
bool hfe_write(const Disk *disk, Buffer *file);

#endif
