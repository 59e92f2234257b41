#include "core/chips/fd1791_track.h"

#include <string.h>

enum {
    GAP = 0x4E,
    SYNC = 0xA1,
    WRITE_SYNC = 0xF5,
    DELETED_MARK = 0xF8,
    DATA_MARK = 0xFB,
    ID_MARK = 0xFE,
    ZEROS = 12,
    SYNCS = 3,
    PREAMBLE = ZEROS + SYNCS + 1,
    ID_SIZE = 4,
    CRC_SIZE = 2,
    FIRST_ID = 70,
    MAX_SECTORS = 48,
    CRC_AFTER_SYNCS = 0xCDB4,
    CRC_POLYNOMIAL = 0x1021
};

uint32_t fd1791_id_position(uint32_t place, uint32_t sectors)
{
    return FIRST_ID + place * (FD1791_TRACK_BYTES - FIRST_ID) / sectors;
}

uint16_t fd1791_data_length(const Sector *sector)
{
    return (uint16_t)(128 << (sector->size_code & 3));
}

static uint16_t crc_add(uint16_t crc, uint8_t byte)
{
    crc ^= (uint16_t)(byte << 8);
    for (int bit = 0; bit < 8; bit++)
        crc = (uint16_t)(crc << 1 ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0));
    return crc;
}

static void append_crc(uint8_t mark, uint8_t *field, size_t size)
{
    uint16_t crc = crc_add(CRC_AFTER_SYNCS, mark);
    for (size_t at = 0; at < size; at++)
        crc = crc_add(crc, field[at]);
    field[size] = (uint8_t)(crc >> 8);
    field[size + 1] = (uint8_t)crc;
}

void fd1791_id_field(const Sector *sector, uint8_t *bytes)
{
    memcpy(bytes, (uint8_t[]){sector->cylinder, sector->head, sector->id, sector->size_code}, ID_SIZE);
    append_crc(ID_MARK, bytes, ID_SIZE);
}

static void put_field(uint8_t *track, size_t at, uint8_t mark, const uint8_t *field, size_t size)
{
    if (at + size + CRC_SIZE > FD1791_TRACK_BYTES)
        return;
    memset(track + at - PREAMBLE, 0, ZEROS);
    memset(track + at - PREAMBLE + ZEROS, SYNC, SYNCS);
    track[at - 1] = mark;
    memcpy(track + at, field, size);
    append_crc(mark, track + at, size);
}

void fd1791_track_bytes(const Disk *disk, uint32_t cylinder, uint32_t head, uint8_t *bytes)
{
    memset(bytes, GAP, FD1791_TRACK_BYTES);
    uint32_t count = disk_track_sectors(disk, cylinder, head);
    for (uint32_t place = 0; place < count; place++) {
        Sector sector;
        if (!disk_sector(disk, cylinder, head, place, &sector) || sector.encoding != ENCODING_MFM)
            continue;
        uint8_t id[FD1791_ID_BYTES];
        size_t at = fd1791_id_position(place, count);
        fd1791_id_field(&sector, id);
        put_field(bytes, at, ID_MARK, id, ID_SIZE);
        if (!(sector.flags & SECTOR_NO_DATA))
            put_field(bytes, at + FD1791_ID_TO_DATA, sector.flags & SECTOR_DELETED ? DELETED_MARK : DATA_MARK,
                      sector.data, sector.size);
    }
}

static Sector sector_of_id(const uint8_t *id)
{
    Sector sector = {id[0], id[1], id[2], id[3], SECTOR_NO_DATA, ENCODING_MFM, 0, NULL};
    sector.size = fd1791_data_length(&sector);
    return sector;
}

DiskResult fd1791_lay_track(Disk *disk, uint32_t cylinder, uint32_t head, const uint8_t *bytes, size_t count)
{
    Sector sectors[MAX_SECTORS];
    uint32_t found = 0;
    for (size_t at = 2; at < count; at++) {
        if (bytes[at - 2] != WRITE_SYNC)
            continue;
        uint8_t mark = bytes[at - 1];
        Sector *last = found && !sectors[found - 1].data ? &sectors[found - 1] : NULL;
        if (mark == ID_MARK && at + ID_SIZE < count && found < MAX_SECTORS) {
            sectors[found++] = sector_of_id(bytes + at);
            at += ID_SIZE;
        } else if (mark >= DELETED_MARK && mark <= DATA_MARK && last && at + last->size < count) {
            last->data = bytes + at;
            at += last->size;
            last->flags = (uint8_t)((mark == DELETED_MARK ? SECTOR_DELETED : 0) |
                                    (bytes[at] == FD1791_WRITE_CRC ? 0 : SECTOR_BAD_CRC));
        }
    }
    return disk_format_track(disk, cylinder, head, sectors, found, 0);
}
