#include "core/media/compression/shrink.h"

#include "core/media/compression/lzw.h"

enum { CONTROL = LZW_LITERALS, FIRST_FREE, WIDEN = 1, FREE_LEAVES = 2, MAX_WIDTH = 13 };

/* Freeing is slow, and no packer does it as often as this. */
enum { FEWEST_BYTES_PER_FREEING = 64 };

static void free_leaves(const Dictionary *words, bool *used)
{
    bool is_prefix[LZW_MAX_CODES] = {false};
    for (uint32_t code = FIRST_FREE; code < LZW_MAX_CODES; code++)
        if (used[code])
            is_prefix[words->prefix[code]] = true;
    for (uint32_t code = FIRST_FREE; code < LZW_MAX_CODES; code++)
        used[code] &= is_prefix[code];
}

void shrink_unpack(Bits *bits, Sink *sink)
{
    Dictionary words;
    lzw_start(&words);
    bool used[LZW_MAX_CODES] = {false};
    uint32_t width = LZW_FIRST_WIDTH, next = FIRST_FREE, previous = LZW_NONE;
    for (size_t freeings = 0; !sink_is_full(sink);) {
        uint32_t code = bits_take_low(bits, width);
        if (bits_overrun(bits))
            return;
        if (code == CONTROL) {
            uint32_t order = bits_take_low(bits, width);
            if (order == WIDEN && width < MAX_WIDTH) {
                width++;
            } else if (order == FREE_LEAVES && freeings++ <= sink->bytes->size / FEWEST_BYTES_PER_FREEING) {
                free_leaves(&words, used);
                next = FIRST_FREE;
            } else {
                return;
            }
            continue;
        }
        while (next < LZW_MAX_CODES && used[next])
            next++;
        uint32_t fresh = previous != LZW_NONE && next < LZW_MAX_CODES ? next : LZW_NONE;
        if (fresh != LZW_NONE)
            used[fresh] = true;
        if ((code > CONTROL && !used[code]) || !lzw_step(&words, previous, code, fresh, sink))
            return;
        previous = code;
    }
}
