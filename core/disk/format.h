/* How CP/M lies on a disk: a row of data for each format, and access by 128-byte record. */
#ifndef CORE_DISK_FORMAT_H
#define CORE_DISK_FORMAT_H

#include "core/disk/disk.h"

/* The built-in system keeps an allocation vector in guest memory, which bounds the count of blocks. */
enum { RECORD_SIZE = 128, FORMAT_MAX_BLOCKS = 4096, FORMAT_MAX_SECTORS = 64 };

/* The disk parameter block, under the names that the CP/M Alteration Guide gives. */
typedef struct Dpb {
    uint16_t spt;
    uint8_t bsh, blm, exm;
    uint16_t dsm, drm;
    uint8_t al0, al1;
    uint16_t cks, off;
} Dpb;

typedef enum SideOrder {
    SIDES_ALTERNATE,    /* track = 2 x cylinder + head */
    SIDES_IN_TURN,      /* all of side 0, then all of side 1, in the same direction */
    SIDES_AS_ONE_TRACK, /* a track is a whole cylinder, and the sector numbers run on */
    SIDES_OUT_AND_BACK  /* all of side 0, then side 1 from its last cylinder to its first */
} SideOrder;

typedef struct DiskFormat {
    const char *id, *name; /* "ibm-3740", "IBM 3740" */
    uint16_t cylinders;
    uint8_t heads, sectors; /* sectors a side */
    uint16_t sector_size;
    uint8_t first_id;
    Encoding encoding;
    SideOrder side_order;
    bool ids_run_on; /* side 1 carries on from side 0's sector numbers; SIDES_AS_ONE_TRACK implies it */
    bool inverted;   /* the disk holds the complement of what CP/M sees */
    bool fixed;      /* a hard disk, or the drive of loose files */
    /* For each logical sector of a track in the file area, its place in order of ID, from 0. NULL for none.
     */
    const uint8_t *skew;
    Dpb dpb;
    const struct DiskFormat *next_volume; /* the next partition of the same disk */
    /* The bytes that a raw image lacks at its start, as the first tracks hold less than the others. */
    uint32_t raw_shortfall;
} DiskFormat;

/* A format with its name and skew, which it points to; so only own_format_set may copy one. */
typedef struct OwnFormat {
    DiskFormat format;
    char id[48];
    uint8_t skew[FORMAT_MAX_SECTORS];
} OwnFormat;

/* Returns the copy, whose name is its id. `format` may be the one that `own` holds. */
const DiskFormat *own_format_set(OwnFormat *own, const DiskFormat *format);

/* What a drive letter stands for. */
typedef struct Volume {
    Disk *disk;               /* NULL in an empty drive */
    const DiskFormat *format; /* NULL for a disk that is not CP/M's */
    uint16_t serial;          /* differs for each disk of the set, and is the same in every run; 0 for none */
} Volume;

/* `record` counts from 0 through the track's sectors in order of ID: the caller has applied the skew.
 * A record with a bad CRC is still delivered. */
DiskResult volume_read(const Volume *volume, uint32_t track, uint32_t record, uint8_t *data);
DiskResult volume_write(const Volume *volume, uint32_t track, uint32_t record, const uint8_t *data);

/* Where a logical record of the file area lies in its track. */
uint32_t format_skewed_record(const DiskFormat *format, uint32_t logical_record);

#endif
