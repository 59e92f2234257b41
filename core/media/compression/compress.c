#include "core/media/compression/compress.h"

#include "core/media/compression/lzw.h"

enum { CLEAR = LZW_LITERALS, FIRST_FREE, CODES_IN_GROUP = 8 };

/* The packer writes eight codes at a time, and fills the group up when their width changes. */
static void skip_to_next_group(Bits *bits, size_t *start, uint32_t width)
{
    size_t group = (size_t)CODES_IN_GROUP * width;
    *start += (bits->taken - *start + group - 1) / group * group;
    bits->taken = *start;
}

void compress_unpack(Bits *bits, uint32_t max_width, Sink *sink)
{
    if (max_width < LZW_FIRST_WIDTH || max_width > 16 || 1U << max_width > LZW_MAX_CODES)
        return;
    Dictionary words;
    lzw_start(&words);
    uint32_t width = LZW_FIRST_WIDTH, next = FIRST_FREE, previous = LZW_NONE;
    for (size_t start = bits->taken; !sink_is_full(sink);) {
        if (next == 1U << width && width < max_width)
            skip_to_next_group(bits, &start, width++);
        uint32_t code = bits_take_low(bits, width);
        if (bits_overrun(bits))
            return;
        if (code == CLEAR) {
            skip_to_next_group(bits, &start, width);
            width = LZW_FIRST_WIDTH;
            next = FIRST_FREE;
            previous = LZW_NONE;
            continue;
        }
        uint32_t fresh = previous != LZW_NONE && next < 1U << max_width ? next++ : LZW_NONE;
        if (code >= next || !lzw_step(&words, previous, code, fresh, sink))
            return;
        previous = code;
    }
}
