/* Choices that are read from bytes, so that a seeded test and a fuzzer can drive the same trial. */
#ifndef TESTS_HARDENING_DICE_H
#define TESTS_HARDENING_DICE_H

#include "core/base/buffer.h"

#include <string.h>

typedef Reader Dice;

/* Zero once the bytes have run out. */
static inline uint8_t dice_byte(Dice *dice)
{
    const uint8_t *byte = reader_take(dice, 1);
    return byte ? *byte : 0;
}

static inline uint16_t dice_word(Dice *dice)
{
    uint8_t low = dice_byte(dice);
    return (uint16_t)(low | dice_byte(dice) << 8);
}

static inline uint32_t dice_below(Dice *dice, size_t bound)
{
    return (uint32_t)((bound > UINT8_MAX ? dice_word(dice) : dice_byte(dice)) % bound);
}

static inline bool dice_one_in(Dice *dice, uint8_t count)
{
    return dice_below(dice, count) == count - 1u;
}

static inline uint8_t dice_letter(Dice *dice, const char *letters)
{
    return (uint8_t)letters[dice_below(dice, strlen(letters))];
}

/* Often small, or at an edge. */
static inline uint8_t dice_edgy_byte(Dice *dice)
{
    static const uint8_t edges[] = {0,    0,    1,    1,    2,    3,    4,    0x0F,
                                    0x10, 0x1F, 0x20, 0x7F, 0x80, 0xFE, 0xFF, 0xFF};
    return dice_one_in(dice, 2) ? dice_byte(dice) : edges[dice_below(dice, sizeof edges)];
}

static inline uint16_t dice_edgy_word(Dice *dice)
{
    uint8_t low = dice_edgy_byte(dice);
    return (uint16_t)(low | dice_edgy_byte(dice) << 8);
}

#define DICE_PICK(dice, array) ((array)[dice_below(dice, sizeof(array) / sizeof *(array))])

#endif
