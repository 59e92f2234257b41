/* The video driver's codes. The screen is handed back with ESC [ alone, as that is the same in both command
 * modes. */
#include "machines/vector4/native_codes.h"

#include "core/cpm/iobyte.h"
#include "core/terminal/actions.h"
#include "machines/vector4/builtin.h"
#include "machines/vector4/formats.h"

#include <stdio.h>
#include <string.h>

static const TerminalCode codes[] = {
    {0x04, 0, COMMON, act_clear, 0},
    {0x01, 0, USUAL, act_clear, 0},
    {0x02, 0, USUAL, act_home, 0},
    {0x10, 0, USUAL, act_erase_screen, FROM_CURSOR},
    {0x11, 0, USUAL, act_erase_line, FROM_CURSOR},
    {0x18, 0, UNUSUAL, act_erase_line, TO_CURSOR},
    {0x12, 0, USUAL, act_line_feed, 0},
    {0x15, 0, USUAL, act_up, 0},
    {0x17, 0, USUAL, act_left, 0},
    {0x1A, 0, UNUSUAL, act_right, 0},
    {'\f', 0, UNUSUAL, act_nothing, 0}, /* meant for a printer */
    {0x0E, 0, USUAL, act_nothing, 0},   /* these two toggle the cursor and reverse video */
    {0x14, 0, USUAL, act_nothing, 0},
    {ESC('c'), 0, UNUSUAL, act_clear, 0}, /* no column, so it is the reset in either mode */
    {0},
};

#define ANSI_LETTERS "DEHJMc"

/* In Vector mode ESC is followed by a column and a row, or by a command from 1 to 9. In ANSI mode a few
 * letters are commands. */
static void take_column_and_row(Turn *turn)
{
    enum { LAST_COMMAND = 9, LETTER = 4 };
    uint8_t first = turn->modes->sequence[1], column = first & ASCII_BITS,
            row = turn->parameters[0] & ASCII_BITS;
    bool is_command = first > 0 && first <= LAST_COMMAND;
    if (!is_command && (column >= GRID_COLUMNS || row > GRID_ROWS))
        turn->reaction.cost += column && strchr(ANSI_LETTERS, column) ? LETTER : NONSENSE;
    else if (!is_command && !turn->modes->placed)
        turn->reaction.cost += UNCLEARED_ADDRESS;
    act_unseen(turn);
}

static const TerminalCode other_escape = {ESC(0), 1, USUAL, take_column_and_row, 0};

/* It lacks DEC's modes, and every attribute but reverse video. Its own renditions are from 10 to 17, which
 * the guide writes as 1;0 and so on. */
static bool understands(const uint8_t *sequence, uint32_t length)
{
    enum { REVERSE = 7, FIRST_OWN = 10, LAST_OWN = 17 };
    uint8_t final = sequence[length - 1];
    if (memchr(sequence, '"', length))
        return true;
    if (sequence[0] == '?' || sequence[0] == '>' ||
        !strchr("@ABCDEFGHIJKLMPRSWXYZ]`abdefghlmnopqrstvxz", final))
        return false;
    if (final != 'm' || (length == 4 && memcmp(sequence, "1;", 2) == 0 && sequence[2] <= '7'))
        return true;
    for (uint32_t i = 0, number = 0; i < length; i++) {
        bool is_digit = sequence[i] >= '0' && sequence[i] <= '9';
        if (!is_digit && number && number != REVERSE && (number < FIRST_OWN || number > LAST_OWN))
            return false;
        number = is_digit ? number * 10 + sequence[i] - '0' : 0;
    }
    return true;
}

#define DRIVER                                                                                               \
    .codes = {codes}, .other_escape = &other_escape, .speaks_ansi = true, .understands = understands,        \
    .wrap = WRAPS_LATE, .backspace_wraps = true

/* Once a program has sent ESC [. */
static const Terminal ansi_mode = {DRIVER, .other_letters = ANSI_LETTERS};

static NativeOutput output(const void *machine, uint8_t byte)
{
    (void)byte;
    enum { LAST_ON_SCREEN = 1 };
    const Vector4 *vector4 = machine;
    if (cpm_iobyte_field(&vector4->cpm86.cpm, DEVICE_CON) > LAST_ON_SCREEN)
        return NATIVE_ELSEWHERE;
    return vector4->board.display.subsystem & VECTOR4_GRAPHICS ? NATIVE_DATA : NATIVE_TEXT;
}

static void move(char *code, uint8_t row, uint8_t column)
{
    snprintf(code, NATIVE_CODE_SIZE, "\33[%d;%dH", row + 1, column + 1);
}

static void set_attributes(char *code, uint8_t attributes)
{
    snprintf(code, NATIVE_CODE_SIZE, "\33[%sm", attributes & GRID_REVERSE ? "7" : "");
}

const NativeCodes vector4_native_codes = {
    .terminal = {DRIVER, .other_mode = &ansi_mode},
    .formats = vector4_formats,
    .output = output,
    .pace = {.byte = 913, .row = 1040},
    .recover = "\r\r\1", /* fills any arguments, and initializes the screen */
    .clear = "\4",
    .move = move,
    .set_attributes = set_attributes,
};
