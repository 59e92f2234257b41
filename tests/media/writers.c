#include "tests/media/writers.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

#include "core/base/bytes.h"
#include "tests/media/packers.h"

static void add_le16(Buffer *file, size_t value)
{
    buffer_add(file, (uint8_t[]){(uint8_t)value, (uint8_t)(value >> 8)}, 2);
}

static uint16_t teledisk_crc(const uint8_t *bytes, size_t size)
{
    uint16_t crc = 0;
    for (size_t bit = 0; bit < 8 * size; bit++)
        crc = (uint16_t)(crc << 1 ^ ((crc >> 15 ^ bytes[bit / 8] >> (7 - bit % 8)) & 1 ? 0xA097 : 0));
    return crc;
}

/* Uses each of the three ways to store a sector. */
static void add_teledisk_data(const Sector *sector, Buffer *file)
{
    enum { RUN = 64 };
    Buffer block = {0};
    bool filled = all_alike(sector->data, sector->size);
    buffer_add_byte(&block, filled ? 1 : sector->id % 2 ? 2 : 0);
    if (filled) {
        add_le16(&block, sector->size / 2U);
        buffer_add(&block, sector->data, 2);
    }
    for (const uint8_t *run = sector->data; !filled && run < sector->data + sector->size; run += RUN) {
        bool repeats = sector->id % 2 && all_alike(run, RUN);
        if (sector->id % 2)
            buffer_add(&block, (uint8_t[]){repeats, repeats ? RUN / 2 : RUN}, 2);
        buffer_add(&block, run, repeats ? 2 : RUN);
    }
    add_le16(file, block.size);
    buffer_add(file, block.bytes, block.size);
    buffer_free(&block);
}

static void add_teledisk_track(const Disk *disk, uint8_t cylinder, uint8_t head, Buffer *file)
{
    Sector sector;
    if (!disk_sector(disk, cylinder, head, 0, &sector))
        return;
    uint8_t header[4] = {(uint8_t)disk_track_sectors(disk, cylinder, head), cylinder,
                         head | (sector.encoding == ENCODING_FM ? 0x80 : 0)};
    header[3] = (uint8_t)teledisk_crc(header, 3);
    buffer_add(file, header, sizeof header);
    for (uint32_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++) {
        uint8_t flags = (sector.flags & SECTOR_BAD_CRC ? 2 : 0) | (sector.flags & SECTOR_DELETED ? 4 : 0) |
                        (sector.flags & SECTOR_NO_DATA ? 0x20 : 0);
        buffer_add(file,
                   (uint8_t[]){sector.cylinder, sector.head, sector.id, sector.size_code, flags,
                               (uint8_t)teledisk_crc(sector.data, sector.size)},
                   6);
        if (!(sector.flags & SECTOR_NO_DATA))
            add_teledisk_data(&sector, file);
    }
}

static void pack_advanced(Reader plain, Buffer *file)
{
    pack_lzhuf(plain, LZHUF_TELEDISK, file);
}

/* In short blocks, so that a small disk has several. A word is given by where it starts and ends. */
static void pack_lzw(Reader plain, Buffer *file)
{
    enum { BLOCK_CODES = 101 };
    for (size_t at = 0; at < plain.left;) {
        size_t starts[BLOCK_CODES + 1] = {at}, count = 0;
        uint32_t codes[BLOCK_CODES + 1] = {0};
        for (; count < BLOCK_CODES && at < plain.left; starts[++count] = at) {
            size_t best = 1;
            codes[count] = plain.at[at];
            for (uint32_t word = 0; word < count; word++) {
                size_t length = starts[word + 1] - starts[word] + 1;
                if (length > best && at + length <= plain.left &&
                    memcmp(plain.at + at, plain.at + starts[word], length) == 0) {
                    best = length;
                    codes[count] = 256 + word;
                }
            }
            at += best;
        }
        add_le16(file, 3 * count);
        for (size_t i = 0; i < count; i += 2) {
            uint8_t pair[4];
            put_le32(pair, codes[i] | codes[i + 1] << 12);
            buffer_add(file, pair, i + 1 < count ? 3 : 2);
        }
    }
}

void write_teledisk(const Disk *disk, Compression compression, Buffer *file)
{
    bool advanced = compression != TELEDISK_NORMAL;
    const uint8_t header[] = {advanced ? 't' : 'T',
                              advanced ? 'd' : 'D',
                              0,
                              0,
                              compression == TELEDISK_LZW ? 11 : 21,
                              0,
                              1,
                              0x80,
                              0,
                              disk_heads(disk)};
    buffer_add(file, header, sizeof header);
    add_le16(file, teledisk_crc(header, sizeof header));
    static const uint8_t comment[] = {4, 0, 80, 0, 1, 0, 0, 0, 'T', 'e', 's', 't'};
    Buffer body = {0};
    add_le16(&body, teledisk_crc(comment, sizeof comment));
    buffer_add(&body, comment, sizeof comment);
    for (uint32_t track = 0; track < 2U * disk_cylinders(disk); track++)
        add_teledisk_track(disk, (uint8_t)(track / 2), track % 2, &body);
    buffer_add(&body, "\xFF\0\0\0", 4);
    if (advanced)
        (compression == TELEDISK_LZW ? pack_lzw : pack_advanced)((Reader){body.bytes, body.size}, file);
    else
        buffer_add(file, body.bytes, body.size);
    buffer_free(&body);
}

static void add_dsk_track(const Disk *disk, uint8_t cylinder, uint8_t head, Buffer *file)
{
    uint8_t header[256] = "Track-Info\r\n";
    size_t start = file->size;
    buffer_extend(file, sizeof header);
    Sector sector;
    for (uint8_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++) {
        uint8_t error = sector.flags & SECTOR_BAD_CRC ? 0x20 : 0,
                lost = sector.flags & SECTOR_NO_DATA ? 1 : 0;
        uint16_t size = lost ? 0 : sector.size;
        memcpy(
            header + 0x10,
            (uint8_t[]){cylinder, head, 1, sector.encoding == ENCODING_FM ? 1 : 2, sector.size_code, i + 1U},
            6);
        memcpy(header + 0x18 + 8 * i,
               (uint8_t[]){sector.cylinder, sector.head, sector.id, sector.size_code, error | lost,
                           error | lost | (sector.flags & SECTOR_DELETED ? 0x40 : 0), (uint8_t)size,
                           (uint8_t)(size >> 8)},
               8);
        buffer_add(file, sector.data, size);
    }
    memcpy(file->bytes + start, header, sizeof header);
    while (file->size % sizeof header)
        buffer_add_byte(file, 0);
}

void write_extended_dsk(const Disk *disk, Buffer *file)
{
    uint8_t header[256] = "EXTENDED CPC DSK File\r\nDisk-Info\r\n", heads = disk_heads(disk);
    header[0x30] = (uint8_t)disk_cylinders(disk);
    header[0x31] = heads;
    buffer_add(file, header, sizeof header);
    for (uint8_t track = 0; track < header[0x30] * heads; track++) {
        size_t start = file->size;
        if (disk_track_sectors(disk, track / heads, track % heads))
            add_dsk_track(disk, track / heads, track % heads, file);
        file->bytes[0x34 + track] = (uint8_t)((file->size - start) / sizeof header);
    }
}

void write_gzip(Reader plain, Buffer *file)
{
    z_stream stream = {.next_in = plain.at, .avail_in = (uInt)plain.left};
    deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY);
    stream.avail_out = (uInt)deflateBound(&stream, stream.avail_in);
    stream.next_out = buffer_extend(file, stream.avail_out);
    deflate(&stream, Z_FINISH);
    file->size -= stream.avail_out;
    deflateEnd(&stream);
}

Disk *odd_disk(void)
{
    static const uint8_t text[256] = "Not all one byte", zeros[256];
    const Sector first[] = {{0, 0, 3, 0, 0, ENCODING_FM, 128, text},
                            {0, 0, 1, 0, SECTOR_DELETED, ENCODING_FM, 128, NULL},
                            {9, 1, 2, 0, SECTOR_BAD_CRC, ENCODING_FM, 128, text}};
    const Sector second[] = {{2, 0, 0, 1, SECTOR_NO_DATA, ENCODING_MFM, 256, zeros},
                             {2, 0, 7, 1, SECTOR_BAD_CRC | SECTOR_DELETED, ENCODING_MFM, 256, text},
                             {2, 0, 7, 1, 0, ENCODING_MFM, 256, text},
                             {2, 0, 8, 2, 0, ENCODING_MFM, 512, NULL}};
    Disk *disk = disk_new();
    disk_lay_track(disk, 0, 0, first, COUNT(first), BLANK_BYTE);
    disk_lay_track(disk, 2, 1, second, COUNT(second), BLANK_BYTE);
    return disk;
}
