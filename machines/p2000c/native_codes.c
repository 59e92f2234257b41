/* The terminal's codes, for showing programs that were written for another. */
#include "core/terminal/native_codes.h"

#include "machines/p2000c/board.h"

static void move(char *code, uint8_t row, uint8_t column)
{
    dialect_address(code, 'Y', row, column);
}

static void set_look(char *code, uint8_t look)
{
    uint32_t attribute = look & LOOK_BOLD ? P2C_BOLD : look & LOOK_DIM ? P2C_HALF : P2C_NORMAL;
    attribute |= (look & LOOK_REVERSE ? P2C_INVERT : 0U) | (look & LOOK_UNDERLINE ? P2C_UNDERLINE : 0U) |
                 (look & LOOK_BLINK ? P2C_BLINK : 0U);
    code[0] = '\33';
    code[1] = '0';
    code[2] = (char)attribute;
    code[3] = '\0';
}

const Dialect p2c_dialect = {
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
    .set_look = set_look,
};
