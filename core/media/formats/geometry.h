/* How well a format suits the tracks of a disk, or the size of a raw file. */
#ifndef CORE_MEDIA_FORMATS_GEOMETRY_H
#define CORE_MEDIA_FORMATS_GEOMETRY_H

#include "core/disk/disk_store.h"

/* A disk with its geometry, or else a raw file. */
typedef struct Specimen {
    const Disk *disk;
    DiskFormat geometry;
    Reader file;
} Specimen;

/* On the scale of a DirectoryScore. */
enum {
    FIT_NONE = -1000,
    FIT_SHORT_HARD_DISK = -41,
    FIT_SHORT = -40,
    FIT_LONG = 2,
    FIT_NEARLY = 6,
    FIT_EXACT = 8
};

enum { PC_SECTOR_SIZE = 512 };

typedef struct Fit {
    int32_t score;
    bool whole;         /* the image is as large as the format, and hardly larger */
    uint16_t cylinders; /* that a raw file is taken to have */
} Fit;

Fit geometry_fit(const DiskFormat *format, const Specimen *specimen);

/* That of most of the disk's tracks. */
DiskFormat geometry_of_disk(const Disk *disk);

/* False unless the IBM PC has a disk of this size. */
bool geometry_of_pc_disk(uint64_t size, DiskFormat *geometry);

/* Whether the built-in system should take a disk of this geometry for a hard disk. */
bool geometry_is_hard_disk(const DiskFormat *geometry);

#endif
