#include "core/media/containers/ibm_fields.h"

uint16_t field_crc(Encoding encoding, const uint8_t *field, size_t size)
{
    enum { PRESET = 0xFFFF, AFTER_SYNCS = 0xCDB4 };
    uint32_t crc = encoding == ENCODING_MFM ? AFTER_SYNCS : PRESET;
    /* The polynomial 1021, a byte at a time. */
    for (size_t i = 0; i < size; i++) {
        uint32_t x = (crc >> 8 ^ field[i]) & UINT8_MAX;
        x ^= x >> 4;
        crc = crc << 8 ^ x << 12 ^ x << 5 ^ x;
    }
    return (uint16_t)crc;
}

bool is_data_mark(uint8_t mark)
{
    return mark >= MARK_DELETED && mark <= MARK_DATA;
}

bool field_read_id(Encoding encoding, const uint8_t *field, Sector *sector)
{
    /* Western Digital's controllers heed two bits of the size code. */
    uint8_t code = field[ID_SIZE_CODE];
    *sector = (Sector){.cylinder = field[ID_CYLINDER],
                       .head = field[ID_HEAD],
                       .id = field[ID_SECTOR],
                       .size_code = code,
                       .flags = SECTOR_NO_DATA,
                       .encoding = encoding,
                       .size = (uint16_t)disk_size_of_code(code <= DISK_MAX_SIZE_CODE ? code : code & 3)};
    return field[0] == MARK_ID && field_crc(encoding, field, ID_FIELD_SIZE) == 0;
}

uint8_t field_data_flags(const Sector *sector, const uint8_t *field)
{
    return (uint8_t)((field[0] <= MARK_DELETED + 1 ? SECTOR_DELETED : 0) |
                     (field_crc(sector->encoding, field, sector->size + (size_t)FIELD_EXTRA) ? SECTOR_BAD_CRC
                                                                                             : 0));
}
