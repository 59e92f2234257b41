/* The screen driver's codes, for showing programs that were written for another terminal. */
#include "machines/superbrain2/terminal.h"

#include <stdio.h>

static void move(char *code, uint8_t row, uint8_t column)
{
    dialect_address(code, 'Y', row, column);
}

static void set_look(char *code, uint8_t look)
{
    snprintf(code, DIALECT_MAX_CODE, "\33~N%s%s%s%s", look & LOOK_REVERSE ? "\33~R" : "",
             look & LOOK_DIM ? "\33~H" : "", look & LOOK_UNDERLINE ? "\33~U" : "",
             look & LOOK_BLINK ? "\33~B" : "");
}

const Dialect superbrain2_dialect = {
    .native_signs = SIGN_VT52_ADDRESS,
    .signs_after_form_feed = SIGN_ADM3A_ADDRESS,
    .own_escapes = "~",
    .recover = "\33~D\33~s",
    .clear = "\f",
    .erase_line = "\33~K",
    .move = move,
    .set_look = set_look,
};
