/* What the packers share. */
#ifndef TESTS_MEDIA_BIT_WRITER_H
#define TESTS_MEDIA_BIT_WRITER_H

#include "core/base/buffer.h"

/* Starts as `{out, 0}`. */
typedef struct BitWriter {
    Buffer *out;
    size_t count;
} BitWriter;

static inline void put_bit(BitWriter *bits, uint32_t bit, bool high_first)
{
    size_t place = bits->count++ % 8;
    if (place == 0)
        buffer_add_byte(bits->out, 0);
    bits->out->bytes[bits->out->size - 1] |= (uint8_t)((bit & 1) << (high_first ? 7 - place : place));
}

static inline void put_low(BitWriter *bits, uint32_t value, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        put_bit(bits, value >> i, false);
}

static inline void put_high(BitWriter *bits, uint32_t value, uint32_t count)
{
    while (count--)
        put_bit(bits, value >> count, true);
}

#endif
