#include "core/media/formats/geometry.h"

#include "core/base/bytes.h"
#include "core/disk/layout.h"

enum { MAX_SURPLUS_BYTES = 4 * KIB, MAX_SURPLUS_CYLINDERS = 5, MAX_FLOPPY_BYTES = 2 * MIB };
enum { FIT_FIRST_ID = 8, FIT_HEADS = 4 };

static int32_t fit_of_size(const DiskFormat *format, uint64_t size, uint16_t *cylinders)
{
    uint64_t per_cylinder = (uint64_t)format->heads * format->sectors * format->sector_size;
    uint64_t whole = size / per_cylinder, surplus = size % per_cylinder;
    *cylinders = format->cylinders;
    if (whole < format->cylinders && whole < format_used_cylinders(format))
        return format->fixed ? FIT_SHORT_HARD_DISK : FIT_SHORT;
    if (whole > format->cylinders + (uint64_t)MAX_SURPLUS_CYLINDERS || surplus > MAX_SURPLUS_BYTES)
        return FIT_NONE;
    *cylinders = (uint16_t)whole;
    if (whole != format->cylinders && whole != format_used_cylinders(format))
        return FIT_LONG;
    return surplus || whole != format->cylinders ? FIT_NEARLY : FIT_EXACT;
}

static int32_t fit_of_geometry(const DiskFormat *format, const DiskFormat *found)
{
    if (format->sectors != found->sectors || format->sector_size != found->sector_size ||
        (format->fixed && found->cylinders < format->cylinders))
        return FIT_NONE;
    int32_t fit = (format->first_id == found->first_id ? FIT_FIRST_ID : 0) +
                  (format->heads == found->heads ? FIT_HEADS : 0);
    if (found->cylinders > format->cylinders + MAX_SURPLUS_CYLINDERS)
        return fit - FIT_EXACT;
    if (found->cylinders == format->cylinders)
        return fit + FIT_EXACT;
    return fit + (found->cylinders >= format_used_cylinders(format) ? FIT_NEARLY : 0);
}

static bool has_shape_of(const DiskFormat *format, const DiskFormat *found)
{
    return format->heads == found->heads && found->cylinders >= format_used_cylinders(format) &&
           found->cylinders <= format->cylinders + MAX_SURPLUS_CYLINDERS;
}

Fit geometry_fit(const DiskFormat *format, const Specimen *specimen)
{
    Fit fit = {.cylinders = format->cylinders};
    fit.score = specimen->disk ? fit_of_geometry(format, &specimen->geometry)
                               : fit_of_size(format, (uint64_t)specimen->file.left + format->raw_shortfall,
                                             &fit.cylinders);
    fit.whole = specimen->disk ? fit.score != FIT_NONE && has_shape_of(format, &specimen->geometry)
                               : fit.score >= FIT_NEARLY;
    return fit;
}

/* Counts the different IDs among the sectors of the size that the track's middle one has. */
static DiskFormat track_geometry(const Disk *disk, uint32_t cylinder, uint32_t head)
{
    DiskFormat geometry = {.first_id = UINT8_MAX};
    Sector sector;
    if (!disk_sector(disk, cylinder, head, disk_track_sectors(disk, cylinder, head) / 2, &sector))
        return geometry;
    geometry.sector_size = sector.size;
    geometry.encoding = sector.encoding;
    bool seen[UINT8_MAX + 1] = {false};
    for (uint32_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++) {
        if (sector.size != geometry.sector_size || seen[sector.id])
            continue;
        seen[sector.id] = true;
        geometry.sectors++;
        geometry.first_id = sector.id < geometry.first_id ? sector.id : geometry.first_id;
    }
    return geometry;
}

DiskFormat geometry_of_disk(const Disk *disk)
{
    uint16_t votes[DISK_MAX_SIZE_CODE + 1][DISK_MAX_SECTORS + 1] = {{0}}, max_votes = 0;
    DiskFormat commonest = {0};
    for (uint32_t cylinder = 0; cylinder < disk_cylinders(disk); cylinder++) {
        DiskFormat track = track_geometry(disk, cylinder, 0);
        uint16_t *count = &votes[disk_code_of_size(track.sector_size)][track.sectors];
        if (track.sectors && ++*count >= max_votes) {
            max_votes = *count;
            commonest = track;
        }
    }
    for (uint32_t cylinder = 0; cylinder < disk_cylinders(disk); cylinder++) {
        for (uint8_t head = 0; head < disk_heads(disk); head++) {
            DiskFormat track = track_geometry(disk, cylinder, head);
            if (track.sectors && track.sectors == commonest.sectors &&
                track.sector_size == commonest.sector_size) {
                commonest.cylinders = (uint16_t)(cylinder + 1);
                if (head)
                    commonest.ids_run_on = track.first_id == commonest.first_id + commonest.sectors;
                commonest.heads = head < commonest.heads ? commonest.heads : (uint8_t)(head + 1);
            }
        }
    }
    return commonest;
}

bool geometry_of_pc_disk(uint64_t size, DiskFormat *geometry)
{
    static const uint8_t shapes[][3] = {{40, 1, 9},  {40, 2, 8},  {40, 2, 9}, {80, 2, 9},
                                        {80, 2, 10}, {80, 2, 15}, {80, 2, 18}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        if (size == (uint64_t)shapes[i][0] * shapes[i][1] * shapes[i][2] * PC_SECTOR_SIZE) {
            *geometry = (DiskFormat){.cylinders = shapes[i][0],
                                     .heads = shapes[i][1],
                                     .sectors = shapes[i][2],
                                     .sector_size = PC_SECTOR_SIZE,
                                     .first_id = 1,
                                     .encoding = ENCODING_MFM};
            return true;
        }
    }
    return false;
}

bool geometry_is_hard_disk(const DiskFormat *geometry)
{
    uint64_t tracks = (uint64_t)geometry->cylinders * geometry->heads;
    return tracks * geometry->sectors * geometry->sector_size > MAX_FLOPPY_BYTES ||
           geometry->cylinders > UINT8_MAX;
}
