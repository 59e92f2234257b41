/* Teledisk files, normal and with either advanced compression. Left out: disks that span several files. */
#ifndef CORE_MEDIA_CONTAINERS_TELEDISK_H
#define CORE_MEDIA_CONTAINERS_TELEDISK_H

#include "core/disk/disk_store.h"

bool teledisk_recognise(const uint8_t *start, uint64_t size);
bool teledisk_read(Disk *disk, Reader file, Fault *fault);

#endif
