#include "core/media/containers/track_builder.h"

#include <string.h>

uint8_t *track_add(TrackBuilder *track, Sector sector, Fault *fault)
{
    if (track->count == DISK_MAX_SECTORS) {
        fault_set(fault, "a track has more than %d sectors", DISK_MAX_SECTORS);
        return NULL;
    }
    uint8_t *data = buffer_extend(&track->data, sector.size);
    if (!data) {
        fault_no_memory(fault);
        return NULL;
    }
    track->sectors[track->count++] = sector;
    return memset(data, 0, sector.size);
}

bool track_finish(TrackBuilder *track, Disk *disk, uint32_t cylinder, uint32_t head, Fault *fault)
{
    uint32_t count = track->count;
    size_t start = 0;
    for (uint32_t i = 0; i < count; i++) {
        track->sectors[i].data = track->data.bytes + start;
        start += track->sectors[i].size;
    }
    track->count = 0;
    track->data.size = 0;
    if (count == 0 || disk_track_sectors(disk, cylinder, head))
        return true;
    if (head >= DISK_MAX_HEADS)
        return fault_set(fault, "cylinder %u claims a side %u", cylinder, head);
    return disk_lay_track(disk, cylinder, head, track->sectors, count, 0) ||
           fault_set(fault, "it unpacks to more than the %d MiB that an image may have",
                     DISK_MAX_IMAGE / MIB);
}
