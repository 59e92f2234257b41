/* Whole tracks of a format, to lay down and to copy. They are numbered as CP/M numbers them, so one track may
 * take both sides of a cylinder. */
#ifndef CORE_DISK_TRACKS_H
#define CORE_DISK_TRACKS_H

#include "core/disk/format.h"

/* What to lay down. It need not make a disk that CP/M can read. */
typedef struct TrackPlan {
    const DiskFormat *geometry; /* its DPB does not count */
    const DiskFormat *result;   /* the format that the disk then has, or NULL to have it detected */
    uint32_t first_track, end_track;
    uint32_t interleave;  /* how many places apart two sectors of successive numbers lie */
    uint32_t skipped_ids; /* between the sector numbers of the two sides */
} TrackPlan;

uint32_t tracks_in_format(const DiskFormat *format);

/* All of a disk, with its sectors in order. */
TrackPlan tracks_plan(const DiskFormat *format);

/* A hard disk keeps its sectors, which are only erased. */
DiskResult tracks_format(Disk *disk, const TrackPlan *plan, uint32_t track);
bool tracks_verify_blank(const Disk *disk, const TrackPlan *plan, uint32_t track);

/* For the rest, a volume with no format has a track for each side of each cylinder. */
uint32_t tracks_in_volume(const Volume *volume);

/* The copy has the same sectors in the same order, with their faults. */
DiskResult tracks_copy(Disk *to, const Volume *from, uint32_t track);
bool tracks_verify_copy(const Disk *copy, const Volume *from, uint32_t track);

/* Whether every record of a track can be read. */
bool tracks_readable(const Volume *volume, uint32_t track);

/* Whether the reserved tracks hold more than a label and a boot sector. */
bool tracks_hold_system(const Volume *volume);

#endif
