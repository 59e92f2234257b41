#include "tests/media/track_writers.h"

#include <string.h>

#include "core/base/bytes.h"

static void add_run(Buffer *file, uint8_t byte, size_t count)
{
    while (count--)
        buffer_add_byte(file, byte);
}

/* A track's bytes, and for each what it is. */
enum { IS_FM = 1, IS_MARK = 2, IS_SYNC = 4, IS_ID = 8 };
typedef struct TrackBytes {
    Buffer bytes, kinds;
} TrackBytes;

static void lay(TrackBytes *track, uint8_t byte, size_t count, uint32_t kind)
{
    add_run(&track->bytes, byte, count);
    add_run(&track->kinds, (uint8_t)kind, count);
}

static void lay_field(TrackBytes *track, uint32_t fm, uint8_t mark, Reader contents, bool spoilt)
{
    lay(track, fm ? 0xFF : 0x4E, fm ? 11 : 22, fm);
    lay(track, 0, fm ? 6 : 12, fm);
    size_t start = track->bytes.size;
    lay(track, 0xA1, fm ? 0 : 3, IS_SYNC);
    lay(track, mark, 1, fm | IS_MARK | (mark == 0xFE ? IS_ID : 0));
    for (size_t i = 0; i < contents.left; i++)
        lay(track, contents.at[i], 1, fm);
    uint16_t crc = 0xFFFF;
    for (size_t bit = 8 * start; bit < 8 * track->bytes.size; bit++)
        crc = (uint16_t)(crc << 1 ^
                         ((crc >> 15 ^ track->bytes.bytes[bit / 8] >> (7 - bit % 8)) & 1 ? 0x1021 : 0));
    lay(track, (uint8_t)(crc >> 8), 1, fm);
    lay(track, (uint8_t)(crc + spoilt), 1, fm);
}

static TrackBytes lay_track(const Disk *disk, uint32_t cylinder, uint32_t head)
{
    TrackBytes track = {{0}, {0}};
    Sector sector;
    for (uint32_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++) {
        uint32_t fm = sector.encoding == ENCODING_FM ? IS_FM : 0;
        const uint8_t id[] = {sector.cylinder, sector.head, sector.id, sector.size_code};
        lay_field(&track, fm, 0xFE, (Reader){id, sizeof id}, false);
        if (sector.flags & SECTOR_NO_DATA)
            lay(&track, 0x4E, 80, fm);
        else
            lay_field(&track, fm, sector.flags & SECTOR_DELETED ? 0xF8 : 0xFB,
                      (Reader){sector.data, sector.size}, sector.flags & SECTOR_BAD_CRC);
    }
    return track;
}

static void free_track(TrackBytes *track)
{
    buffer_free(&track->bytes);
    buffer_free(&track->kinds);
}

/* A byte for each cell. */
static Buffer cells_of(const Disk *disk, uint32_t cylinder, uint32_t head, HfeStyle style)
{
    TrackBytes track = lay_track(disk, cylinder, head);
    lay(&track, 0x4E, 40, 0);
    Buffer cells = {0};
    bool last = false;
    for (size_t i = 0; i < 8 * track.bytes.size; i++) {
        uint8_t kind = track.kinds.bytes[i / 8];
        bool bit = track.bytes.bytes[i / 8] >> (7 - i % 8) & 1,
             stretched = kind & IS_FM && !style.fm_at_own_rate;
        bool clock = kind & IS_FM ? !(kind & IS_MARK) || 0xC7 >> (7 - i % 8) & 1
                                  : !bit && !last && !(kind & IS_SYNC && i % 8 == 5);
        add_run(&cells, 0, stretched);
        buffer_add_byte(&cells, clock);
        add_run(&cells, 0, stretched);
        buffer_add_byte(&cells, bit);
        last = bit;
    }
    free_track(&track);
    return cells;
}

/* The first cell goes in a byte's lowest bit, and so an opcode is written backwards. */
static Buffer hfe_stream(const Disk *disk, uint32_t cylinder, uint32_t head, HfeStyle style, size_t min_cells)
{
    Buffer cells = cells_of(disk, cylinder, head, style), stream = {0};
    while (cells.size < min_cells)
        buffer_add(&cells, (uint8_t[]){1, 0, 1, 0, 1, 0, 1, 0}, 8);
    if (style.version_3)
        buffer_add(&stream, (uint8_t[]){0x8F, 0x4F, 0x12}, 3);
    for (size_t at = 0; at < cells.size;) {
        uint32_t skipped = style.version_3 && at == 800 ? 3 : style.version_3 && at == 1605 ? 5 : 0, byte = 0;
        if (skipped)
            buffer_add(&stream, (uint8_t[]){0x0F, 0xCF, skipped == 3 ? 0xC0 : 0xA0}, 3);
        for (uint32_t bit = skipped; bit < 8; bit++)
            byte |= (uint32_t)cells.bytes[(at++ + style.turn) % cells.size] << bit;
        buffer_add_byte(&stream, (uint8_t)byte);
    }
    buffer_free(&cells);
    return stream;
}

void write_hfe(const Disk *disk, HfeStyle style, Buffer *file)
{
    buffer_add(file, style.version_3 ? "HXCHFEV3" : "HXCPICFE", 8);
    buffer_add(file,
               (uint8_t[]){0, (uint8_t)disk_cylinders(disk), disk_heads(disk), 0, 250, 0, 0, 0, 7, 1, 1, 0},
               12);
    add_run(file, 0xFF, 1024 - file->size);
    for (uint32_t cylinder = 0; cylinder < disk_cylinders(disk); cylinder++) {
        size_t longest = 1608;
        for (uint32_t head = 0; head < 2; head++) {
            Buffer cells = cells_of(disk, cylinder, head, style);
            longest = cells.size > longest ? cells.size : longest;
            buffer_free(&cells);
        }
        Buffer sides[] = {hfe_stream(disk, cylinder, 0, style, longest),
                          hfe_stream(disk, cylinder, 1, style, longest)};
        put_le16(file->bytes + 512 + (size_t)4 * cylinder, (uint16_t)(file->size / 512));
        put_le16(file->bytes + 514 + (size_t)4 * cylinder, (uint16_t)(2 * sides[0].size));
        for (size_t at = 0; at < sides[0].size; at += 256)
            for (size_t i = 0; i < 512; i++)
                buffer_add_byte(file, at + i % 256 < sides[0].size ? sides[i / 256].bytes[at + i % 256] : 0);
        buffer_free(&sides[0]);
        buffer_free(&sides[1]);
    }
}

static Buffer dmk_track(const Disk *disk, uint32_t cylinder, uint32_t head, bool fm_doubled)
{
    TrackBytes track = lay_track(disk, cylinder, head);
    Buffer stored = {0};
    add_run(&stored, 0, 128);
    for (size_t i = 0, ids = 0; i < track.bytes.size; i++) {
        bool fm = track.kinds.bytes[i] & IS_FM;
        if (track.kinds.bytes[i] & IS_ID)
            put_le16(stored.bytes + 2 * ids++, (uint16_t)(stored.size | (fm ? 0 : 0x8000)));
        add_run(&stored, track.bytes.bytes[i], fm && fm_doubled ? 2 : 1);
    }
    free_track(&track);
    return stored;
}

void write_dmk(const Disk *disk, bool fm_doubled, Buffer *file)
{
    uint32_t heads = disk_heads(disk), tracks = disk_cylinders(disk) * heads;
    size_t size = 512;
    for (uint32_t i = 0; i < tracks; i++) {
        Buffer track = dmk_track(disk, i / heads, i % heads, fm_doubled);
        size = track.size > size ? track.size : size;
        buffer_free(&track);
    }
    uint8_t header[16] = {0, (uint8_t)disk_cylinders(disk), (uint8_t)size, (uint8_t)(size >> 8),
                          (heads == 1 ? 0x10 : 0) | (fm_doubled ? 0 : 0x80)};
    buffer_add(file, header, sizeof header);
    for (uint32_t i = 0; i < tracks; i++) {
        Buffer track = dmk_track(disk, i / heads, i % heads, fm_doubled);
        buffer_add(file, track.bytes, track.size);
        add_run(file, 0x4E, size - track.size);
        buffer_free(&track);
    }
}

void write_anadisk(const Disk *disk, Buffer *file)
{
    Sector sector;
    for (uint32_t track = 0; track < 2U * disk_cylinders(disk); track++) {
        for (uint32_t i = 0; disk_sector(disk, track / 2, track % 2, i, &sector); i++) {
            uint16_t size = sector.flags & SECTOR_NO_DATA ? 0 : sector.size;
            buffer_add(file,
                       (uint8_t[]){(uint8_t)(track / 2), track % 2, sector.cylinder, sector.head, sector.id,
                                   sector.size_code, (uint8_t)size, (uint8_t)(size >> 8)},
                       8);
            buffer_add(file, sector.data, size);
        }
    }
}

/* Without a checksum of the data, as the first versions wrote them. */
void write_copyqm(const Disk *disk, Buffer *file)
{
    Sector sector;
    uint8_t header[133] = "CQ\x14";
    disk_sector(disk, 0, 0, 0, &sector);
    put_le16(header + 3, sector.size);
    header[0x10] = (uint8_t)disk_track_sectors(disk, 0, 0);
    header[0x12] = disk_heads(disk);
    header[0x5A] = header[0x5B] = (uint8_t)disk_cylinders(disk);
    header[0x71] = (uint8_t)(sector.id - 1);
    for (size_t i = 0; i < sizeof header - 1; i++)
        header[sizeof header - 1] -= header[i];
    buffer_add(file, header, sizeof header);
    for (uint32_t track = 0; track < 2U * disk_cylinders(disk); track++) {
        for (uint32_t i = 0; disk_sector(disk, track / 2, track % 2, i, &sector); i++) {
            bool filled = all_alike(sector.data, sector.size);
            put_le16(buffer_extend(file, 2), (uint16_t)(filled ? -sector.size : sector.size));
            buffer_add(file, sector.data, filled ? 1 : sector.size);
        }
    }
}

void write_altair(const Disk *disk, Buffer *file)
{
    uint32_t sectors = disk_track_sectors(disk, 0, 0);
    for (uint32_t i = 0; i < disk_cylinders(disk) * sectors; i++) {
        uint32_t track = i / sectors;
        bool boot = track < (sectors == 32 ? 6U : 4U);
        uint8_t index = (uint8_t)((boot || sectors != 32 ? i : i * 17) % sectors), sum = 0;
        uint8_t stored[137] = {(uint8_t)(track | 0x80), boot ? 0 : index, boot};
        Sector sector;
        disk_sector(disk, track, 0, index, &sector);
        for (size_t j = 0; j < RECORD_SIZE; j++)
            sum += stored[(boot ? 3 : 7) + j] = sector.data[j];
        stored[boot ? 131 : 135] = 0xFF;
        stored[boot ? 132 : 4] = sum;
        buffer_add(file, stored, sizeof stored);
    }
}
