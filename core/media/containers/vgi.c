#include "core/media/containers/vgi.h"

#include <string.h>

enum {
    SYNC = 0,
    CYLINDER = 1,
    ID = 2,
    DATA_SIZE = 256,
    CHECKSUM = VGI_DATA_START + DATA_SIZE,
    ECC,
    ECC_FLAG = ECC + 4
};
enum { SYNC_BYTE = 0xFF, ECC_PRESENT = 0xAA, SECTORS = 16, TRACK_SIZE = SECTORS * VGI_RECORD_SIZE };
enum { LONG_SIDE = 77, SHORT_SIDE = 35 };

static uint8_t checksum_of(const uint8_t *record)
{
    uint32_t sum = 0;
    for (size_t i = CYLINDER; i < CHECKSUM; i++)
        sum = (sum & UINT8_MAX) + (sum >> 8) + record[i];
    return (uint8_t)sum;
}

static uint32_t ecc_of(const uint8_t *record)
{
    const uint32_t polynomial = 0x0104C981;
    uint32_t ecc = 0;
    for (size_t i = 0; i < ECC; i++) {
        ecc ^= (uint32_t)record[i] << 24;
        for (int bit = 0; bit < 8; bit++)
            ecc = ecc << 1 ^ (ecc >> 31 ? polynomial : 0);
    }
    return ecc;
}

void vgi_make_record(uint8_t *record, uint8_t cylinder, uint8_t id, const uint8_t *data)
{
    memset(record, 0, VGI_DATA_START);
    record[SYNC] = SYNC_BYTE;
    record[CYLINDER] = cylinder;
    record[ID] = id;
    memcpy(record + VGI_DATA_START, data, DATA_SIZE);
    record[CHECKSUM] = checksum_of(record);
    uint32_t ecc = ecc_of(record);
    for (int i = 0; i < 4; i++)
        record[ECC + i] = (uint8_t)(ecc >> (24 - 8 * i));
    record[ECC_FLAG] = ECC_PRESENT;
}

static bool is_whole(uint64_t tracks)
{
    return tracks == SHORT_SIDE || tracks == LONG_SIDE || tracks == 2 * SHORT_SIDE || tracks == 2 * LONG_SIDE;
}

bool vgi_recognise(const uint8_t *start, uint64_t size)
{
    if (size < TRACK_SIZE || size / TRACK_SIZE > 2 * LONG_SIDE)
        return false;
    bool has_header = start[SYNC] == SYNC_BYTE && start[CYLINDER] == 0 && start[ID] < SECTORS;
    if (size % TRACK_SIZE == 0)
        return has_header || is_whole(size / TRACK_SIZE);
    return has_header && is_whole(size / TRACK_SIZE);
}

/* Some dumps store a track rotated, so the headers are believed where they number it completely. */
static bool headers_number_track(const uint8_t *track)
{
    uint32_t seen = 0;
    for (size_t i = 0; i < SECTORS; i++)
        seen |= track[i * VGI_RECORD_SIZE + ID] < SECTORS ? 1U << track[i * VGI_RECORD_SIZE + ID] : 0;
    return seen == (1U << SECTORS) - 1;
}

static bool read_track(Disk *disk, uint32_t cylinder, uint32_t head, const uint8_t *track)
{
    Sector sectors[SECTORS];
    bool numbered = headers_number_track(track);
    for (size_t i = 0; i < SECTORS; i++) {
        const uint8_t *record = track + i * VGI_RECORD_SIZE;
        uint8_t id = numbered ? record[ID] : (uint8_t)i;
        bool never_written = all_alike(record, VGI_RECORD_SIZE);
        sectors[id] =
            (Sector){.cylinder = (uint8_t)cylinder,
                     .head = (uint8_t)head,
                     .id = id,
                     .size_code = disk_code_of_size(DATA_SIZE),
                     .flags = never_written || record[CHECKSUM] == checksum_of(record) ? 0 : SECTOR_BAD_CRC,
                     .encoding = ENCODING_MFM,
                     .data = record + VGI_DATA_START};
    }
    return disk_lay_track(disk, cylinder, head, sectors, SECTORS, 0);
}

bool vgi_read(Disk *disk, Reader file, Fault *fault)
{
    size_t tracks = file.left / TRACK_SIZE;
    size_t per_side = tracks == 2 * SHORT_SIDE ? SHORT_SIDE : LONG_SIDE;
    for (size_t i = 0; i < tracks; i++)
        if (!read_track(disk, (uint32_t)(i % per_side), (uint32_t)(i / per_side), file.at + i * TRACK_SIZE))
            return fault_no_memory(fault);
    return true;
}

static bool write_track(const Disk *disk, uint32_t cylinder, uint32_t head, Buffer *file)
{
    for (uint32_t id = 0; id < SECTORS; id++) {
        Sector sector;
        int32_t index = disk_find_sector(disk, cylinder, head, 0, SECTORS, id);
        uint8_t record[VGI_RECORD_SIZE];
        if (index < 0 || !disk_sector(disk, cylinder, head, (uint32_t)index, &sector) ||
            sector.size != DATA_SIZE)
            return false;
        vgi_make_record(record, (uint8_t)cylinder, (uint8_t)id, sector.data);
        if (sector.flags & (SECTOR_BAD_CRC | SECTOR_NO_DATA))
            complement(record + CHECKSUM, 1);
        buffer_add(file, record, sizeof record);
    }
    return disk_track_sectors(disk, cylinder, head) == SECTORS;
}

bool vgi_write(const Disk *disk, Buffer *file)
{
    uint32_t cylinders = disk_cylinders(disk);
    if (cylinders != LONG_SIDE && cylinders != SHORT_SIDE)
        return false;
    for (uint32_t head = 0; head < disk_heads(disk); head++)
        for (uint32_t cylinder = 0; cylinder < cylinders; cylinder++)
            if (!write_track(disk, cylinder, head, file))
                return false;
    return true;
}
