#include "core/media/compression/reduce.h"

enum { BYTES = 256, COUNT_BITS = 6, MAX_FOLLOWERS = 1 << COUNT_BITS, MATCH_MARK = 0x90, SHORTEST_MATCH = 3 };

typedef struct Followers {
    uint8_t count[BYTES], bytes[BYTES][MAX_FOLLOWERS];
    uint8_t last;
} Followers;

static uint32_t take_byte(Followers *followers, Bits *bits)
{
    uint32_t count = followers->count[followers->last], width = 1;
    if (count == 0 || bits_take_low(bits, 1))
        return followers->last = (uint8_t)bits_take_low(bits, 8);
    while (1U << width < count)
        width++;
    return followers->last = followers->bytes[followers->last][bits_take_low(bits, width)];
}

void reduce_unpack(Bits *bits, uint32_t factor, Sink *sink)
{
    Followers followers = {.last = 0};
    for (uint32_t byte = BYTES; byte--;) {
        followers.count[byte] = (uint8_t)bits_take_low(bits, COUNT_BITS);
        for (uint32_t i = 0; i < followers.count[byte]; i++)
            followers.bytes[byte][i] = (uint8_t)bits_take_low(bits, 8);
    }
    uint32_t length_mask = 0xFFU >> factor;
    while (!sink_is_full(sink) && !bits_overrun(bits)) {
        uint32_t byte = take_byte(&followers, bits);
        uint32_t match = byte == MATCH_MARK ? take_byte(&followers, bits) : 0;
        if (match == 0) {
            sink_put(sink, (uint8_t)byte);
            continue;
        }
        uint32_t length = match & length_mask;
        if (length == length_mask)
            length += take_byte(&followers, bits);
        uint32_t distance = (match >> (8 - factor) << 8) + take_byte(&followers, bits) + 1;
        sink_copy(sink, distance, length + SHORTEST_MATCH, 0);
    }
}
