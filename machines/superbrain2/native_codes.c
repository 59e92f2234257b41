#include "machines/superbrain2/native_codes.h"

#include "core/cpm/iobyte.h"
#include "core/terminal/actions.h"
#include "machines/superbrain2/board.h"
#include "machines/superbrain2/formats.h"
#include "machines/superbrain2/variables.h"

#include <stdio.h>

static void obey_tilde(Turn *turn)
{
    if (turn->parameters[0] == 'K')
        grid_erase_line(turn->grid, FROM_CURSOR);
    if (turn->parameters[0] == 'k')
        grid_erase_screen(turn->grid, FROM_CURSOR);
}

static const TerminalCode codes[] = {
    {'\f', 0, COMMON, act_clear, 0},
    {0x01, 0, USUAL, act_home, 0},
    {0x06, 0, USUAL, act_right, 0},
    {0x15, 0, USUAL, act_left, 0},
    {'\v', 0, USUAL, act_up, 0},
    {0x02, 0, UNUSUAL, act_nothing, 0}, /* the key click and the time */
    {0x14, 0, UNUSUAL, act_nothing, 0},
    {ESC('Y'), 2, COMMON, act_address, 0},
    {ESC('='), 2, USUAL, act_address, 0},
    {ESC('~'), 1, COMMON, obey_tilde, 0},
    {0},
};

static NativeOutput output(const void *machine, uint8_t byte)
{
    (void)byte;
    enum { LAST_ON_SCREEN = 1 };
    const SuperBrain *sb = machine;
    if (cpm_iobyte_field(&sb->builtin.system.cpm, DEVICE_CON) > LAST_ON_SCREEN)
        return NATIVE_ELSEWHERE;
    return sb->ram[SB_TRANSPARENT] ? NATIVE_DATA : NATIVE_TEXT;
}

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
    .terminal = {.codes = {codes}, .upper_half = UPPER_UNKNOWN, .backspace_wraps = true},
    .formats = sb_formats,
    .output = output,
    .pace = {.byte = 740, .row = 310},
    .recover = "\33~D\33~s",
    .clear = "\f",
    .move = move,
    .set_attributes = set_attributes,
};
