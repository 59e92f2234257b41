/* Images of the MITS Altair's hard-sectored drives: 137 bytes a sector, of which 128 are data. */
#ifndef CORE_MEDIA_CONTAINERS_ALTAIR_H
#define CORE_MEDIA_CONTAINERS_ALTAIR_H

#include "core/disk/disk_store.h"

bool altair_recognise(const uint8_t *start, uint64_t size);
bool altair_examine(Reader file);
bool altair_read(Disk *disk, Reader file, Fault *fault);

/* The file that the disk was read from, with new data and checksums in the sectors that have changed. */
bool altair_write(const Disk *disk, Buffer *file);

#endif
