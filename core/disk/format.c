#include "core/disk/format.h"

#include <stdio.h>
#include <string.h>

#include "core/disk/layout.h"

uint32_t format_skewed_record(const DiskFormat *format, uint32_t logical_record)
{
    uint32_t per_sector = format->sector_size / RECORD_SIZE, sector = logical_record / per_sector;
    if (!format->skew || logical_record >= format->dpb.spt)
        return logical_record;
    return format->skew[sector] * per_sector + logical_record % per_sector;
}

const DiskFormat *own_format_set(OwnFormat *own, const DiskFormat *format)
{
    OwnFormat copy = {.format = *format};
    snprintf(copy.id, sizeof copy.id, "%s", format->id);
    if (format->skew)
        memcpy(copy.skew, format->skew, format_track_sectors(format));
    copy.format.id = copy.format.name = own->id;
    copy.format.skew = format->skew ? own->skew : NULL;
    *own = copy;
    return &own->format;
}

typedef struct FoundRecord {
    RecordPlace place;
    uint32_t index;
    Sector sector;
} FoundRecord;

static DiskResult find_record(const Volume *volume, uint32_t track, uint32_t record, FoundRecord *found)
{
    if (!volume->disk)
        return DISK_NOT_READY;
    if (!volume->format)
        return DISK_WRONG_FORMAT;
    RecordPlace *place = &found->place;
    if (!format_place(volume->format, track, record, place))
        return DISK_NOT_FOUND;
    int32_t index = volume_find(volume, place);
    found->index = index < 0 ? 0 : (uint32_t)index;
    if (!disk_sector(volume->disk, place->cylinder, place->head, found->index, &found->sector))
        return DISK_NOT_FOUND;
    if (found->sector.size != volume->format->sector_size)
        return DISK_WRONG_FORMAT;
    return index < 0 ? DISK_NOT_FOUND : DISK_OK;
}

DiskResult volume_read(const Volume *volume, uint32_t track, uint32_t record, uint8_t *data)
{
    FoundRecord found;
    DiskResult result = find_record(volume, track, record, &found);
    if (result != DISK_OK)
        return result;
    if (found.sector.flags & SECTOR_NO_DATA)
        return DISK_NOT_FOUND;
    memcpy(data, found.sector.data + found.place.offset, RECORD_SIZE);
    if (volume->format->inverted)
        complement(data, RECORD_SIZE);
    return found.sector.flags & SECTOR_BAD_CRC ? DISK_BAD_CRC : DISK_OK;
}

DiskResult volume_write(const Volume *volume, uint32_t track, uint32_t record, const uint8_t *data)
{
    if (volume->disk && disk_protected(volume->disk))
        return DISK_PROTECTED;
    FoundRecord found;
    DiskResult result = find_record(volume, track, record, &found);
    if (result != DISK_OK)
        return result;
    uint8_t stored[RECORD_SIZE];
    memcpy(stored, data, RECORD_SIZE);
    if (volume->format->inverted)
        complement(stored, RECORD_SIZE);
    disk_patch(volume->disk, found.place.cylinder, found.place.head, found.index, found.place.offset, stored,
               RECORD_SIZE, 0);
    return DISK_OK;
}
