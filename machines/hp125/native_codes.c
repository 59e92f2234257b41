#include "machines/hp125/native_codes.h"

#include <stdio.h>

static void move(char *code, uint8_t row, uint8_t column)
{
    snprintf(code, NATIVE_CODE_SIZE, "\033&a%dy%dC", row, column);
}

static void set_attributes(char *code, uint8_t attributes)
{
    enum { BLINK = 1, INVERSE = 2, UNDERLINE = 4, HALF_BRIGHT = 8 };
    snprintf(code, NATIVE_CODE_SIZE, "\033&d%c",
             '@' | (attributes & GRID_BLINK ? BLINK : 0) | (attributes & GRID_REVERSE ? INVERSE : 0) |
                 (attributes & GRID_UNDERLINE ? UNDERLINE : 0) | (attributes & GRID_DIM ? HALF_BRIGHT : 0));
}

const NativeCodes hp_native_codes = {
    .native_signs = SIGN_VT52_CLEAR | SIGN_VT52_ERASE,
    .own_escapes = "&^~`ah0123459PUVdf",
    .recover = "\033Z\033R\033b\033k\0339",
    .clear = "\033&a0y0C\033J",
    .erase_line = "\033K",
    /* Memory keeps the line that leaves the screen, and it would come back. So it is rolled on and erased. */
    .insert_line = "\033L\033&a23Y\n\033J\033T",
    .delete_line = "\033M",
    .move = move,
    .set_attributes = set_attributes,
    .moves_may_end_attributes = true,
};
