/* Where a format puts things: records on a disk, and blocks among the records. */
#ifndef CORE_DISK_LAYOUT_H
#define CORE_DISK_LAYOUT_H

#include "core/disk/disk_store.h"

typedef struct RecordPlace {
    uint32_t cylinder, head;
    uint32_t sector; /* in order of ID on its side, from 0 */
    uint32_t offset;
} RecordPlace;

/* False for a track or a record that the format does not have. */
bool format_place(const DiskFormat *format, uint32_t track, uint32_t record, RecordPlace *place);

/* The same for a record of the file area, counted from the start of the directory. */
bool format_place_in_area(const DiskFormat *format, uint32_t area_record, RecordPlace *place);

uint32_t format_first_id(const DiskFormat *format, uint32_t head);
uint32_t format_track_sectors(const DiskFormat *format); /* of a track as CP/M sees it */
uint32_t format_block_size(const DiskFormat *format);
uint32_t format_directory_blocks(const DiskFormat *format);

/* The cylinders up to the end of the last volume, which may be fewer than the disk has. */
uint32_t format_used_cylinders(const DiskFormat *format);

/* The index of the sector on its track, or -1. */
int32_t volume_find(const Volume *volume, const RecordPlace *place);
DiskResult volume_read_area(const Volume *volume, uint32_t area_record, uint8_t *data);
DiskResult volume_write_area(const Volume *volume, uint32_t area_record, const uint8_t *data);

/* The IDs of a track, without data. */
void format_track_ids(const DiskFormat *format, uint32_t cylinder, uint32_t head, Sector *sectors);
uint8_t format_filler(const DiskFormat *format);

/* Blank as CP/M sees it. `flags` are given to each sector. */
bool format_lay_track(Disk *disk, const DiskFormat *format, uint32_t cylinder, uint32_t head, uint8_t flags);
Disk *format_new_disk(const DiskFormat *format);

#endif
