#include "machines/p2000c/native_codes.h"

#include "core/terminal/native_codes.h"

#include "machines/p2000c/board.h"

static void move(char *code, uint8_t row, uint8_t column)
{
    native_codes_address(code, 'Y', row, column);
}

static void set_attributes(char *code, uint8_t attributes)
{
    uint32_t attribute = attributes & GRID_BOLD ? P2C_BOLD : attributes & GRID_DIM ? P2C_HALF : P2C_NORMAL;
    attribute |= (attributes & GRID_REVERSE ? P2C_INVERT : 0U) |
                 (attributes & GRID_UNDERLINE ? P2C_UNDERLINE : 0U) |
                 (attributes & GRID_BLINK ? P2C_BLINK : 0U);
    code[0] = '\33';
    code[1] = '0';
    code[2] = (char)attribute;
    code[3] = '\0';
}

const NativeCodes p2c_native_codes = {
    .native_signs = SIGN_VT52_ADDRESS,
    .own_escapes = "01345$%?k",
    .recover = "\r\r\33:\30", /* fills any arguments, leaves the program loader, and resets */
    .clear = "\f",
    .erase_line = "\33K",
    .insert_line = "\33L",
    .delete_line = "\33l",
    .show_cursor = "\33C",
    .hide_cursor = "\33c",
    .move = move,
    .set_attributes = set_attributes,
};
