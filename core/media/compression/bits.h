/* Packed data as a stream of bits. Past its end come zeros. */
#ifndef CORE_MEDIA_COMPRESSION_BITS_H
#define CORE_MEDIA_COMPRESSION_BITS_H

#include "core/base/buffer.h"

/* Starts as `{bytes, 0}`. */
typedef struct Bits {
    Reader bytes;
    size_t taken;
} Bits;

static inline uint32_t bits_byte_at(const Bits *bits, size_t at)
{
    return at < bits->bytes.left ? bits->bytes.at[at] : 0;
}

/* These two take up to 16 bits, starting at the low or the high end of each byte. */

static inline uint32_t bits_take_low(Bits *bits, uint32_t count)
{
    size_t at = bits->taken / 8, skip = bits->taken % 8;
    uint32_t window =
        bits_byte_at(bits, at) | bits_byte_at(bits, at + 1) << 8 | bits_byte_at(bits, at + 2) << 16;
    bits->taken += count;
    return window >> skip & ((1U << count) - 1);
}

static inline uint32_t bits_take_high(Bits *bits, uint32_t count)
{
    size_t at = bits->taken / 8, skip = bits->taken % 8;
    uint32_t window =
        bits_byte_at(bits, at) << 16 | bits_byte_at(bits, at + 1) << 8 | bits_byte_at(bits, at + 2);
    bits->taken += count;
    return window >> (24 - skip - count) & ((1U << count) - 1);
}

/* Whether more have been taken than there are. */
static inline bool bits_overrun(const Bits *bits)
{
    return (bits->taken + 7) / 8 > bits->bytes.left;
}

/* The whole bytes that are left. */
static inline Reader bits_rest(const Bits *bits)
{
    Reader rest = bits->bytes;
    return reader_take(&rest, (bits->taken + 7) / 8) ? rest : (Reader){NULL, 0};
}

#endif
