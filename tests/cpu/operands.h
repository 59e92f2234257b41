/* Random operands that often lie where a carry, a sign or a wrap changes. */
#ifndef TESTS_CPU_OPERANDS_H
#define TESTS_CPU_OPERANDS_H

#include "tests/support/test.h"

static inline uint8_t edgy_byte(Random *random)
{
    static const uint8_t edges[16] = {0,    0,    0,    1,    1,    2,    7,    0x0F,
                                      0x10, 0x7F, 0x80, 0x81, 0xFE, 0xFF, 0xFF, 0xFF};
    uint32_t choice = random_below(random, 512);
    return choice < 256 ? (uint8_t)choice : edges[choice % sizeof edges];
}

static inline uint16_t edgy_word(Random *random)
{
    static const uint16_t edges[] = {0, 1, 0x7FFF, 0x8000, 0xFFFF};
    if (random_below(random, 4) == 0)
        return edges[random_below(random, sizeof edges / sizeof *edges)];
    uint8_t low = edgy_byte(random);
    return (uint16_t)(low | edgy_byte(random) << 8);
}

#endif
