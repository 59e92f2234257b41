#include "core/media/compression/implode.h"

enum { LITERALS = 256, MATCH_SYMBOLS = 64, LONGEST_WORD = 16 };

typedef struct Code {
    uint16_t words_of_length[LONGEST_WORD];
    uint8_t symbols[LITERALS]; /* by the length of their words */
} Code;

/* The lengths come in runs, with a count and a length in each byte. */
static bool take_code(Bits *bits, uint32_t symbols, Code *code)
{
    uint8_t lengths[LITERALS];
    uint32_t known = 0, placed = 0;
    for (uint32_t runs = bits_take_low(bits, 8) + 1; runs; runs--) {
        uint32_t length = bits_take_low(bits, 4), count = bits_take_low(bits, 4) + 1;
        if (count > symbols - known)
            return false;
        while (count--)
            lengths[known++] = (uint8_t)length;
    }
    *code = (Code){{0}, {0}};
    for (uint32_t length = 0; length < LONGEST_WORD; length++) {
        for (uint32_t symbol = 0; symbol < known; symbol++) {
            if (lengths[symbol] == length) {
                code->symbols[placed++] = (uint8_t)symbol;
                code->words_of_length[length]++;
            }
        }
    }
    return known == symbols;
}

/* The code is the canonical one, with its bits inverted. A word that it lacks is left to the checksum. */
static uint32_t take_symbol(Bits *bits, const Code *code)
{
    for (uint32_t length = 0, word = 0, shorter = 0; length < LONGEST_WORD; length++) {
        word = word << 1 | (bits_take_low(bits, 1) ^ 1);
        if (word < code->words_of_length[length])
            return code->symbols[shorter + word];
        word -= code->words_of_length[length];
        shorter += code->words_of_length[length];
    }
    return 0;
}

void implode_unpack(Bits *bits, uint32_t flags, Sink *sink)
{
    Code literals, lengths, distances;
    bool coded_literals = flags & IMPLODE_CODED_LITERALS;
    uint32_t low_bits = flags & IMPLODE_LARGE_WINDOW ? 7 : 6, shortest = coded_literals ? 3 : 2;
    if ((coded_literals && !take_code(bits, LITERALS, &literals)) ||
        !take_code(bits, MATCH_SYMBOLS, &lengths) || !take_code(bits, MATCH_SYMBOLS, &distances))
        return;
    while (!sink_is_full(sink) && !bits_overrun(bits)) {
        if (bits_take_low(bits, 1)) {
            sink_put(sink, (uint8_t)(coded_literals ? take_symbol(bits, &literals) : bits_take_low(bits, 8)));
            continue;
        }
        uint32_t distance = bits_take_low(bits, low_bits);
        distance |= take_symbol(bits, &distances) << low_bits;
        uint32_t length = take_symbol(bits, &lengths);
        if (length == MATCH_SYMBOLS - 1)
            length += bits_take_low(bits, 8);
        sink_copy(sink, distance + 1, length + shortest, 0);
    }
}
