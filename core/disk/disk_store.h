/* How a disk lies in memory. Only core/disk, core/media and tests look here.
 *
 * The tracks are one block of equal slots, without pointers, so a state holds them as they are. Each access
 * checks what it finds in a slot, and so a state's bytes need no checking beforehand. */
#ifndef CORE_DISK_DISK_STORE_H
#define CORE_DISK_DISK_STORE_H

#include "core/base/buffer.h"
#include "core/disk/format.h"

enum {
    DISK_MAX_HEADS = 2,
    DISK_MAX_SECTORS = 255, /* on a track */
    DISK_MAX_SIZE_CODE = 6,
    DISK_MAX_SECTOR_SIZE = RECORD_SIZE << DISK_MAX_SIZE_CODE,
    DISK_MAX_IMAGE = 32 * MIB,
    DISK_MAX_STORE = DISK_MAX_IMAGE + DISK_MAX_IMAGE / 8,
    BLANK_BYTE = 0xE5
};

/* Any floppy may be formatted anew up to this size in memory, which holds a double-sided 8-inch disk. */
enum { FLOPPY_LIMIT = 1344 * KIB };

/* While an image is being opened, this marks a sector that stands in for one that it lacks. */
enum { SECTOR_PADDING = 8 };

typedef struct DiskShape {
    uint16_t cylinders;
    uint8_t heads;
    uint8_t sectors;  /* the room in a slot, */
    uint16_t records; /* and that for their data */
} DiskShape;

struct Disk {
    DiskShape shape;
    uint8_t *slots;
    size_t capacity;

    /* Formatting may grow a disk to `limit` bytes, drawing on what all the drives share, unless NULL. */
    size_t limit;
    size_t *budget_left;

    uint64_t digest; /* of all the sectors; kept up to date by each write */
    const DiskFormat *format;
    OwnFormat own_format; /* what `format` points to, where no table has it */
    Buffer original;      /* the image file, for containers that are saved by changing a copy of it */
    bool in_doubt, write_protected;
    bool written, relaid; /* the disk set clears these */
};

Disk *disk_new(void);
void disk_free(Disk *disk);

uint64_t disk_shape_size(DiskShape shape);
size_t disk_size(const Disk *disk);
bool disk_reserve(Disk *disk, size_t capacity);
uint32_t disk_size_of_code(uint8_t size_code);
uint8_t disk_code_of_size(uint32_t size);

/* What disk_track_sectors and disk_sector give. */
uint32_t disk_stored_sectors(const Disk *disk, uint32_t cylinder, uint32_t head);
bool disk_stored_sector(const Disk *disk, uint32_t cylinder, uint32_t head, uint32_t index, Sector *sector);

/* These take no notice of write protection. */
bool disk_grow(Disk *disk, DiskShape min);
bool disk_lay_track(Disk *disk, uint32_t cylinder, uint32_t head, const Sector *sectors, uint32_t count,
                    uint8_t filler);
/* Changes part of a sector, and gives it these flags. */
bool disk_patch(Disk *disk, uint32_t cylinder, uint32_t head, uint32_t index, size_t offset,
                const uint8_t *data, size_t size, uint8_t flags);

/* The index of a track's sector that has the given place in order of ID, or -1. A track of `count` sectors
 * numbered from other than `first_id` is taken as it is. Of duplicates, a sound one is preferred. */
int32_t disk_find_sector(const Disk *disk, uint32_t cylinder, uint32_t head, uint32_t first_id,
                         uint32_t count, uint32_t place);

#endif
