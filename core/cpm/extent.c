#include "core/cpm/extent.h"

#include <string.h>

enum {
    NO_DATA = 1,
    DISK_FULL = 2,
    CANNOT_CLOSE = 3,
    UNWRITTEN_EXTENT = 4,
    DIRECTORY_FULL = 5,
    PAST_END_OF_DISK = 6
};

/* After a failed seek S2 names no extent, so that the next one looks in the directory again. */
enum { S2_NO_EXTENT = 0xC0 };

bool extent_drive_is_writable(Drive *drive)
{
    if (drive_is_read_only(drive))
        cpm_fail(drive->cpm, CPM_FAULT_READ_ONLY, drive->cpm->files.drive);
    return !cpm_failed(drive->cpm);
}

bool extent_file_is_writable(Drive *drive, const uint8_t *fcb)
{
    if (fcb[FCB_READ_ONLY] & CPM_ATTRIBUTE)
        cpm_fail(drive->cpm, CPM_FAULT_FILE_READ_ONLY, drive->cpm->files.drive);
    return !cpm_failed(drive->cpm);
}

/* An entry may hold several extents; those before its last are full. */
uint8_t extent_open(Drive *drive, uint8_t *fcb)
{
    uint8_t place = drive_search(drive, fcb, MATCH_EXTENT), wanted = fcb[FCB_EX];
    if (place == CPM_NOT_FOUND)
        return place;
    memcpy(fcb, drive->entry, CPM_ENTRY_SIZE);
    if (wanted != fcb[FCB_EX])
        fcb[FCB_RC] = wanted < fcb[FCB_EX] ? RECORDS_PER_EXTENT : 0;
    fcb[FCB_EX] = wanted;
    fcb[FCB_S2] |= S2_UNWRITTEN;
    return place;
}

static bool merge_maps(Drive *drive, uint8_t *fcb)
{
    for (uint32_t i = 0; i < drive_map_size(drive); i++) {
        uint16_t ours = drive_map_block(drive, fcb, i), stored = drive_map_block(drive, drive->entry, i);
        if (ours && stored && ours != stored)
            return false;
        drive_set_map_block(drive, fcb, i, ours | stored);
        drive_set_map_block(drive, drive->entry, i, ours | stored);
    }
    return true;
}

uint8_t extent_close(Drive *drive, uint8_t *fcb)
{
    if (drive_is_read_only(drive) || fcb[FCB_S2] & S2_UNWRITTEN)
        return 0;
    uint8_t place = drive_search(drive, fcb, MATCH_EXTENT);
    if (place == CPM_NOT_FOUND || !merge_maps(drive, fcb))
        return CPM_NOT_FOUND;
    if (fcb[FCB_EX] >= drive->entry[FCB_EX]) {
        drive->entry[FCB_EX] = fcb[FCB_EX];
        drive->entry[FCB_RC] = fcb[FCB_RC];
    }
    drive_store_entry(drive);
    return place;
}

uint8_t extent_make(Drive *drive, uint8_t *fcb)
{
    static const uint8_t empty[] = {CPM_EMPTY_ENTRY};
    uint8_t place = extent_drive_is_writable(drive) ? drive_search(drive, empty, MATCH_USER) : CPM_NOT_FOUND;
    if (place == CPM_NOT_FOUND)
        return place;
    fcb[FCB_S1] = 0;
    memset(fcb + FCB_RC, 0, CPM_ENTRY_SIZE - FCB_RC);
    memcpy(drive->entry, fcb, CPM_ENTRY_SIZE);
    drive_store_entry(drive);
    fcb[FCB_S2] |= S2_UNWRITTEN;
    return place;
}

static bool open_next(Drive *drive, uint8_t *fcb, bool writing)
{
    if (extent_close(drive, fcb) == CPM_NOT_FOUND)
        return false;
    fcb[FCB_EX] = (fcb[FCB_EX] + 1) & EXTENT_BITS;
    bool past_largest_file = fcb[FCB_EX] == 0 && (++fcb[FCB_S2] & MODULE_BITS) == 0;
    if (!past_largest_file &&
        (extent_open(drive, fcb) != CPM_NOT_FOUND || (writing && extent_make(drive, fcb) != CPM_NOT_FOUND)))
        return true;
    fcb[FCB_S2] |= S2_UNWRITTEN;
    return false;
}

/* A wild CR or a patched DPB must not lead outside the map. */
static uint32_t map_index(const Drive *drive, const uint8_t *fcb, uint32_t record)
{
    uint32_t in_entry = (uint32_t)(fcb[FCB_EX] & drive->dpb.exm) * RECORDS_PER_EXTENT + record;
    return (in_entry >> drive->dpb.bsh) % drive_map_size(drive);
}

static uint32_t disk_record(const Drive *drive, uint32_t block, uint32_t record)
{
    return block << drive->dpb.bsh | (record & drive->dpb.blm);
}

static uint8_t read_record(Drive *drive, uint8_t *fcb, bool advance)
{
    uint8_t record = fcb[FCB_CR];
    if (record >= fcb[FCB_RC]) {
        if (record != RECORDS_PER_EXTENT || !open_next(drive, fcb, false))
            return NO_DATA;
        record = 0;
    }
    uint16_t block = drive_map_block(drive, fcb, map_index(drive, fcb, record));
    if (block == 0)
        return NO_DATA;
    drive_read(drive, disk_record(drive, block, record), drive->cpm->files.dma);
    fcb[FCB_CR] = (uint8_t)(record + advance);
    return 0;
}

static uint8_t write_record(Drive *drive, uint8_t *fcb, bool zero_new_block)
{
    uint8_t record = fcb[FCB_CR];
    if (!extent_drive_is_writable(drive) || !extent_file_is_writable(drive, fcb) ||
        record >= RECORDS_PER_EXTENT)
        return NO_DATA;
    uint32_t index = map_index(drive, fcb, record);
    uint16_t block = drive_map_block(drive, fcb, index);
    WriteKind kind = block ? WRITE_ORDINARY : WRITE_NEW_BLOCK;
    if (kind == WRITE_NEW_BLOCK) {
        block = drive_allocate(drive, index ? drive_map_block(drive, fcb, index - 1) : 0);
        if (block == 0)
            return DISK_FULL;
        drive_set_map_block(drive, fcb, index, block);
        if (zero_new_block)
            drive_zero_block(drive, block);
    }
    drive_write(drive, disk_record(drive, block, record), drive->cpm->files.dma, kind);
    if (record >= fcb[FCB_RC] || kind == WRITE_NEW_BLOCK)
        fcb[FCB_S2] &= (uint8_t)~S2_UNWRITTEN;
    if (record >= fcb[FCB_RC])
        fcb[FCB_RC] = (uint8_t)(record + 1);
    return 0;
}

uint8_t extent_read_next(Drive *drive, uint8_t *fcb)
{
    return read_record(drive, fcb, true);
}

/* The next extent is opened at once. If it cannot be, the following write fails, not this one. */
uint8_t extent_write_next(Drive *drive, uint8_t *fcb)
{
    uint8_t result = write_record(drive, fcb, false);
    if (result == 0 && ++fcb[FCB_CR] == RECORDS_PER_EXTENT && open_next(drive, fcb, true))
        fcb[FCB_CR] = 0;
    return result;
}

static uint8_t seek(Drive *drive, uint8_t *fcb, bool writing)
{
    const uint8_t *random = fcb + FCB_RANDOM;
    uint8_t extent = (random[1] << 1 | random[0] >> 7) & EXTENT_BITS, module = random[1] >> 4, error = 0;
    if (random[2] != 0) {
        fcb[FCB_S2] |= S2_UNWRITTEN;
        return PAST_END_OF_DISK;
    }
    fcb[FCB_CR] = random[0] % RECORDS_PER_EXTENT;
    if (fcb[FCB_EX] == extent && (fcb[FCB_S2] & ~S2_UNWRITTEN) == module)
        return 0;
    if (extent_close(drive, fcb) == CPM_NOT_FOUND) {
        error = CANNOT_CLOSE;
    } else {
        fcb[FCB_EX] = extent;
        fcb[FCB_S2] = module;
        if (extent_open(drive, fcb) == CPM_NOT_FOUND)
            error = !writing                                   ? UNWRITTEN_EXTENT
                    : extent_make(drive, fcb) == CPM_NOT_FOUND ? DIRECTORY_FULL
                                                               : 0;
    }
    if (error)
        fcb[FCB_S2] = S2_NO_EXTENT;
    return error;
}

uint8_t extent_read_random(Drive *drive, uint8_t *fcb)
{
    uint8_t error = seek(drive, fcb, false);
    return error ? error : read_record(drive, fcb, false);
}

uint8_t extent_write_random(Drive *drive, uint8_t *fcb)
{
    uint8_t error = seek(drive, fcb, true);
    return error ? error : write_record(drive, fcb, false);
}

uint8_t extent_write_random_zeroed(Drive *drive, uint8_t *fcb)
{
    uint8_t error = seek(drive, fcb, true);
    return error ? error : write_record(drive, fcb, true);
}
