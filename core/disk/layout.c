#include "core/disk/layout.h"

#include <string.h>

bool format_place(const DiskFormat *format, uint32_t track, uint32_t record, RecordPlace *place)
{
    uint32_t per_sector = format->sector_size / RECORD_SIZE, sector = record / per_sector;
    *place = (RecordPlace){.sector = sector % format->sectors, .offset = record % per_sector * RECORD_SIZE};
    switch (format->side_order) {
    case SIDES_ALTERNATE:
        place->cylinder = track / format->heads;
        place->head = track % format->heads;
        break;
    case SIDES_IN_TURN:
        place->cylinder = track % format->cylinders;
        place->head = track / format->cylinders;
        break;
    case SIDES_OUT_AND_BACK:
        place->head = track / format->cylinders;
        place->cylinder = place->head ? format->cylinders - 1 - track % format->cylinders : track;
        break;
    case SIDES_AS_ONE_TRACK:
        place->cylinder = track;
        place->head = sector / format->sectors;
        break;
    }
    return record < format->dpb.spt && place->head < format->heads;
}

bool format_place_in_area(const DiskFormat *format, uint32_t area_record, RecordPlace *place)
{
    return format_place(format, format->dpb.off + area_record / format->dpb.spt,
                        format_skewed_record(format, area_record % format->dpb.spt), place);
}

uint32_t format_first_id(const DiskFormat *format, uint32_t head)
{
    bool runs_on = format->ids_run_on || format->side_order == SIDES_AS_ONE_TRACK;
    return format->first_id + (runs_on ? head * format->sectors : 0);
}

uint32_t format_track_sectors(const DiskFormat *format)
{
    return format->dpb.spt * (uint32_t)RECORD_SIZE / format->sector_size;
}

uint32_t format_block_size(const DiskFormat *format)
{
    return (uint32_t)RECORD_SIZE << format->dpb.bsh;
}

uint32_t format_directory_blocks(const DiskFormat *format)
{
    uint32_t count = 0;
    for (uint32_t bits = (uint32_t)format->dpb.al0 << 8 | format->dpb.al1; bits; bits >>= 1)
        count += bits & 1;
    return count;
}

uint32_t format_used_cylinders(const DiskFormat *format)
{
    while (format->next_volume)
        format = format->next_volume;
    if (format->side_order == SIDES_IN_TURN || format->side_order == SIDES_OUT_AND_BACK)
        return format->cylinders;
    RecordPlace last;
    format_place_in_area(format, ((format->dpb.dsm + 1U) << format->dpb.bsh) - 1, &last);
    return last.cylinder + 1;
}

int32_t volume_find(const Volume *volume, const RecordPlace *place)
{
    return disk_find_sector(volume->disk, place->cylinder, place->head,
                            format_first_id(volume->format, place->head), volume->format->sectors,
                            place->sector);
}

DiskResult volume_read_area(const Volume *volume, uint32_t area_record, uint8_t *data)
{
    const Dpb *dpb = &volume->format->dpb;
    return volume_read(volume, dpb->off + area_record / dpb->spt,
                       format_skewed_record(volume->format, area_record % dpb->spt), data);
}

DiskResult volume_write_area(const Volume *volume, uint32_t area_record, const uint8_t *data)
{
    const Dpb *dpb = &volume->format->dpb;
    return volume_write(volume, dpb->off + area_record / dpb->spt,
                        format_skewed_record(volume->format, area_record % dpb->spt), data);
}

void format_track_ids(const DiskFormat *format, uint32_t cylinder, uint32_t head, Sector *sectors)
{
    for (uint32_t i = 0; i < format->sectors; i++)
        sectors[i] = (Sector){.cylinder = (uint8_t)cylinder,
                              .head = (uint8_t)head,
                              .id = (uint8_t)(format_first_id(format, head) + i),
                              .size_code = disk_code_of_size(format->sector_size),
                              .encoding = format->encoding};
}

uint8_t format_filler(const DiskFormat *format)
{
    return (uint8_t)(format->inverted ? ~BLANK_BYTE : BLANK_BYTE);
}

bool format_lay_track(Disk *disk, const DiskFormat *format, uint32_t cylinder, uint32_t head, uint8_t flags)
{
    Sector sectors[DISK_MAX_SECTORS];
    format_track_ids(format, cylinder, head, sectors);
    for (uint32_t i = 0; i < format->sectors; i++)
        sectors[i].flags = flags;
    return disk_lay_track(disk, cylinder, head, sectors, format->sectors, format_filler(format));
}

Disk *format_new_disk(const DiskFormat *format)
{
    Disk *disk = disk_new();
    bool laid = disk != NULL;
    /* The last track comes first, so that the memory is found in one piece. */
    for (uint32_t track = (uint32_t)format->cylinders * format->heads; laid && track-- > 0;)
        laid = format_lay_track(disk, format, track / format->heads, track % format->heads, 0);
    if (!laid) {
        disk_free(disk);
        return NULL;
    }
    disk->format = format;
    disk->written = false;
    return disk;
}
