#include "machines/superbrain2/native_codes.h"

#include <stdio.h>

static void move(char *code, uint8_t row, uint8_t column)
{
    native_codes_address(code, 'Y', row, column);
}

static void set_attributes(char *code, uint8_t attributes)
{
    snprintf(code, NATIVE_CODE_SIZE, "\33~N%s%s%s%s", attributes & GRID_REVERSE ? "\33~R" : "",
             attributes & GRID_DIM ? "\33~H" : "", attributes & GRID_UNDERLINE ? "\33~U" : "",
             attributes & GRID_BLINK ? "\33~B" : "");
}

const NativeCodes sb_native_codes = {
    .native_signs = SIGN_VT52_ADDRESS,
    .signs_after_form_feed = SIGN_ADM3A_ADDRESS,
    .own_escapes = "~",
    .recover = "\33~D\33~s",
    .clear = "\f",
    .erase_line = "\33~K",
    .move = move,
    .set_attributes = set_attributes,
};
