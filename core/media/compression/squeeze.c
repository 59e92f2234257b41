#include "core/media/compression/squeeze.h"

/* A child is a node's number, or the complement of a symbol. */
enum { END = 256, MAX_NODES = END + 1, LEAF = 0x8000 };

bool squeeze_unpack(Bits *bits, Sink *sink)
{
    uint16_t children[MAX_NODES][2];
    uint32_t nodes = bits_take_low(bits, 16);
    if (nodes == 0 || nodes > MAX_NODES)
        return nodes == 0 && !bits_overrun(bits);
    for (uint32_t i = 0; i < 2 * nodes; i++)
        children[i / 2][i % 2] = (uint16_t)bits_take_low(bits, 16);
    for (uint32_t node = 0; node < nodes && !sink_is_full(sink);) {
        node = children[node][bits_take_low(bits, 1)];
        if (bits_overrun(bits))
            return false;
        if (node < LEAF)
            continue;
        uint32_t symbol = UINT16_MAX - node;
        if (symbol >= END)
            return symbol == END;
        sink_put(sink, (uint8_t)symbol);
        node = 0;
    }
    return false;
}
