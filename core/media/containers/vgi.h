/* VGI files: the hard sectors of Vector Graphic and Micropolis drives, all of side 0 and then side 1. The ten
 * bytes that other systems keep before a sector's data are dropped; CP/M leaves them zero. */
#ifndef CORE_MEDIA_CONTAINERS_VGI_H
#define CORE_MEDIA_CONTAINERS_VGI_H

#include "core/disk/disk_store.h"

bool vgi_recognise(const uint8_t *start, uint64_t size);
bool vgi_read(Disk *disk, Reader file, Fault *fault);
bool vgi_write(const Disk *disk, Buffer *file); /* false for a disk that VGI cannot hold */

/* A hard sector as it is recorded: sync, header, 256 bytes of data, checksum and ECC. */
enum { VGI_RECORD_SIZE = 275, VGI_DATA_START = 13 };
void vgi_make_record(uint8_t *record, uint8_t cylinder, uint8_t id, const uint8_t *data);

#endif
