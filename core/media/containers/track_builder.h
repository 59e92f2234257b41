/* For the readers of sector containers: a track in the making. */
#ifndef CORE_MEDIA_CONTAINERS_TRACK_BUILDER_H
#define CORE_MEDIA_CONTAINERS_TRACK_BUILDER_H

#include "core/disk/disk_store.h"

typedef struct TrackBuilder {
    Sector sectors[DISK_MAX_SECTORS];
    uint32_t count;
    Buffer data;
} TrackBuilder;

/* Returns the sector's data, all zeros, for the caller to fill; or NULL. */
uint8_t *track_add(TrackBuilder *track, Sector sector, Fault *fault);

/* Lays the track down, unless the disk has one there already, and begins another. */
bool track_finish(TrackBuilder *track, Disk *disk, uint32_t cylinder, uint32_t head, Fault *fault);

#endif
