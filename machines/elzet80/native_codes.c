/* The driver takes an ADM-3A's codes as they are. A VT52's ESC Y, ESC H and ESC J mean other things to it. */
#include "machines/elzet80/native_codes.h"

#include <stdio.h>

static void move(char *code, uint8_t row, uint8_t column)
{
    native_codes_address(code, 'F', row, column);
}

static void set_attributes(char *code, uint8_t attributes)
{
    snprintf(code, NATIVE_CODE_SIZE, "\033%c\033%c\033%c\033%c", attributes & GRID_REVERSE ? 'J' : 'K',
             attributes & GRID_UNDERLINE ? 'P' : 'Q', attributes & GRID_DIM ? 'R' : 'S',
             attributes & GRID_BLINK ? 'T' : 'U');
}

const NativeCodes elzet_native_codes = {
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
    .set_attributes = set_attributes,
};
