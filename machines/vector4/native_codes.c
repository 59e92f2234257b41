/* The video driver's codes, for showing programs that were written for another terminal. Only ESC [ is used,
 * as that is the same in both command modes. The driver cannot push lines down, and can only toggle its
 * cursor. */
#include "machines/vector4/native_codes.h"

#include <stdio.h>

static void move(char *code, uint8_t row, uint8_t column)
{
    snprintf(code, NATIVE_CODE_SIZE, "\33[%d;%dH", row + 1, column + 1);
}

static void set_attributes(char *code, uint8_t attributes)
{
    snprintf(code, NATIVE_CODE_SIZE, "\33[%sm", attributes & GRID_REVERSE ? "7" : "");
}

const NativeCodes vector4_native_codes = {
    .native_signs = SIGN_ANSI | SIGN_BARE_ANSI | SIGN_VT52_ERASE,
    .own_escapes = "\1\2\3\4\5\6\7\10\11",
    .own_finals = "bopqstvxz]",
    .recover = "\r\r\1", /* fills any arguments, and initializes the screen */
    .clear = "\4",
    .erase_line = "\21",
    .delete_line = "\33[M",
    .move = move,
    .set_attributes = set_attributes,
};
