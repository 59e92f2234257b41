#include "core/base/intel_hex.h"

typedef struct Pairs {
    HexSource source;
    void *context;
    uint8_t sum;
} Pairs;

int32_t hex_digit(int32_t character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    if (character >= 'A' && character <= 'F')
        return character - 'A' + 10;
    return character >= 'a' && character <= 'f' ? character - 'a' + 10 : -1;
}

static bool read_pair(Pairs *pairs, uint8_t *byte)
{
    int32_t high = hex_digit(pairs->source(pairs->context));
    int32_t low = high < 0 ? high : hex_digit(pairs->source(pairs->context));
    if (low < 0)
        return false;
    *byte = (uint8_t)(high << 4 | low);
    pairs->sum = (uint8_t)(pairs->sum + *byte);
    return true;
}

HexResult hex_read_record(HexSource source, void *context, HexRecord *record)
{
    Pairs pairs = {source, context, 0};
    uint8_t high = 0, low = 0, checksum = 0;
    *record = (HexRecord){0};
    if (!read_pair(&pairs, &record->count))
        return HEX_BAD_DIGIT;
    record->is_empty = record->count == 0;
    if (!read_pair(&pairs, &high) || !read_pair(&pairs, &low))
        return HEX_BAD_DIGIT;
    record->address = (uint16_t)(high << 8 | low);
    if (!read_pair(&pairs, &record->type))
        return HEX_BAD_DIGIT;
    for (; record->data_read < record->count; record->data_read++)
        if (!read_pair(&pairs, &record->data[record->data_read]))
            return HEX_BAD_DIGIT;
    if (!read_pair(&pairs, &checksum))
        return HEX_BAD_DIGIT;
    return pairs.sum == 0 ? HEX_VALID : HEX_BAD_CHECKSUM;
}
