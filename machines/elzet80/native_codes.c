/* The driver takes an ADM-3A's codes as they are. A VT52's ESC Y, ESC H and ESC J mean other things to it. */
#include "machines/elzet80/native_codes.h"

#include <stdio.h>

static void move(char *code, uint8_t row, uint8_t column)
{
    dialect_address(code, 'F', row, column);
}

static void set_look(char *code, uint8_t look)
{
    snprintf(code, DIALECT_MAX_CODE, "\033%c\033%c\033%c\033%c", look & LOOK_REVERSE ? 'J' : 'K',
             look & LOOK_UNDERLINE ? 'P' : 'Q', look & LOOK_DIM ? 'R' : 'S', look & LOOK_BLINK ? 'T' : 'U');
}

const Dialect elzet_dialect = {
    .native_signs = SIGN_ADM3A_ADDRESS | SIGN_VT52_ADDRESS | SIGN_VT52_ERASE | SIGN_BARE_ANSI,
    .own_escapes = "FGILQRSTUVWX",
    /* Idle codes to end the longest sequence; windows 1 and 0 as at the start; then plain US letters. */
    .recover = "\1\1\1\1\1\033B!\033C 8o8\033B \033C  o7\033H \033M\033O",
    .clear = "\033I",
    .erase_line = "\033Z",
    .insert_line = "\033\\",
    .delete_line = "\033]",
    .show_cursor = "\033A\"",
    .hide_cursor = "\033A ",
    .move = move,
    .set_look = set_look,
};
