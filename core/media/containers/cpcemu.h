/* CPCEMU's DSK files, plain and extended. Of a sector stored in several versions, the first is kept. */
#ifndef CORE_MEDIA_CONTAINERS_CPCEMU_H
#define CORE_MEDIA_CONTAINERS_CPCEMU_H

#include "core/disk/disk_store.h"

bool cpcemu_recognise(const uint8_t *start, uint64_t size);
bool cpcemu_read(Disk *disk, Reader file, Fault *fault);

#endif
