#include "core/media/containers/copyqm.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/media/containers/raw.h"

enum {
    HEADER_SECTOR_SIZE = 0x03,
    HEADER_SECTORS = 0x10,
    HEADER_HEADS = 0x12,
    HEADER_USED_CYLINDERS = 0x5A,
    HEADER_CYLINDERS = 0x5B,
    HEADER_CRC = 0x5C,
    HEADER_COMMENT_LENGTH = 0x6F,
    HEADER_FIRST_ID_LESS_ONE = 0x71,
    HEADER_SIZE = 133
};

bool copyqm_recognise(const uint8_t *start, uint64_t size)
{
    return size >= 3 && memcmp(start, "CQ\x14", 3) == 0;
}

/* CRC-32, but CopyQM looks up only six bits of each byte. */
static uint32_t crc_of(const uint8_t *bytes, size_t size)
{
    uint32_t table[64], crc = 0;
    for (uint32_t i = 0; i < COUNT(table); i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xEDB88320 : 0);
    }
    for (size_t i = 0; i < size; i++)
        crc = table[(crc ^ bytes[i]) % COUNT(table)] ^ crc >> 8;
    return crc;
}

/* A positive count stands before so many bytes, and a negative one before a byte to repeat. */
static void expand(Reader file, size_t size, Buffer *sectors)
{
    const uint8_t *count;
    while (sectors->size < size && (count = reader_take(&file, 2))) {
        bool repeats = get_le16(count) > INT16_MAX;
        size_t length = repeats ? 0x10000U - get_le16(count) : get_le16(count);
        const uint8_t *source = reader_take(&file, repeats ? 1 : length);
        length = length < size - sectors->size ? length : size - sectors->size;
        uint8_t *run = source ? buffer_extend(sectors, length) : NULL;
        if (!run)
            return;
        if (repeats)
            memset(run, *source, length);
        else
            memcpy(run, source, length);
    }
}

static bool read_geometry(const uint8_t *header, DiskFormat *geometry, Fault *fault)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < HEADER_SIZE; i++)
        sum = (uint8_t)(sum + header[i]);
    uint16_t size = get_le16(header + HEADER_SECTOR_SIZE), sectors = get_le16(header + HEADER_SECTORS),
             heads = get_le16(header + HEADER_HEADS);
    if (sum || size != disk_size_of_code(disk_code_of_size(size)) || sectors == 0 ||
        sectors > DISK_MAX_SECTORS || heads == 0 || heads > DISK_MAX_HEADS)
        return fault_set(fault, "its header is garbled");
    *geometry = (DiskFormat){.cylinders = header[HEADER_USED_CYLINDERS],
                             .heads = (uint8_t)heads,
                             .sectors = (uint8_t)sectors,
                             .sector_size = size,
                             .first_id = (uint8_t)(header[HEADER_FIRST_ID_LESS_ONE] + 1),
                             .encoding = size == RECORD_SIZE ? ENCODING_FM : ENCODING_MFM};
    return true;
}

bool copyqm_read(Disk *disk, Reader file, Fault *fault)
{
    const uint8_t *header = reader_take(&file, HEADER_SIZE);
    RawLayout layout = {0};
    if (!header || !reader_take(&file, get_le16(header + HEADER_COMMENT_LENGTH)))
        return fault_set(fault, "it is cut short");
    if (!read_geometry(header, &layout.geometry, fault))
        return false;
    uint64_t size = raw_size(&layout);
    if (header[HEADER_CYLINDERS] > layout.geometry.cylinders)
        layout.geometry.cylinders = header[HEADER_CYLINDERS];
    if (raw_size(&layout) > DISK_MAX_IMAGE)
        return fault_set(fault, "it unpacks to more than the %d MiB that an image may have",
                         DISK_MAX_IMAGE / MIB);
    Buffer sectors = {0};
    expand(file, (size_t)size, &sectors);
    uint32_t crc = get_le32(header + HEADER_CRC);
    bool whole = sectors.size == size, read = false;
    if (sectors.failed)
        fault_no_memory(fault);
    else if (whole && crc && crc != crc_of(sectors.bytes, sectors.size))
        fault_set(fault, "its data does not match its checksum");
    else
        read = raw_read(disk, &layout,
                        (Reader){sectors.bytes, sectors.size - sectors.size % layout.geometry.sector_size},
                        fault);
    buffer_free(&sectors);
    return read && (whole || fault_set(fault, "it is cut short"));
}
