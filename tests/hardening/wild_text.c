#include "tests/hardening/wild.h"

#include <stdio.h>

enum { ESCAPE = 0x1B, PIECE_SIZE = 96 };

/* Numbers between letters, as in ANSI's and HP's sequences. */
static size_t add_parameters(uint8_t *piece, size_t size, const char *separators, Dice *dice)
{
    static const char *const numbers[] = {"",   "0",  "1",  "2",  "3",   "4",   "7",     "8",  "23",
                                          "24", "25", "79", "80", "255", "256", "65536", "-1", "99999999999"};
    for (uint32_t count = dice_below(dice, 5); count; count--) {
        size += (size_t)snprintf((char *)piece + size, PIECE_SIZE - size, "%s", DICE_PICK(dice, numbers));
        if (count > 1)
            piece[size++] = dice_letter(dice, separators);
    }
    piece[size++] = (uint8_t)('@' + dice_below(dice, 63));
    return size;
}

static size_t make_piece(uint8_t *piece, Dice *dice)
{
    size_t size = 0;
    uint32_t kind = dice_below(dice, 8);
    if (kind < 4)
        piece[size++] = ESCAPE;
    if (kind < 2) {
        piece[size++] = (uint8_t)(' ' + dice_below(dice, 96));
        for (uint32_t count = dice_below(dice, 5); count; count--)
            piece[size++] = (uint8_t)(dice_edgy_byte(dice) + (kind ? ' ' : 0));
    } else if (kind == 2) {
        piece[size++] = dice_letter(dice, "[[[[[[(#");
        size = add_parameters(piece, size, ";;;;?=>", dice);
    } else if (kind == 3) {
        piece[size++] = dice_letter(dice, "&&&*");
        piece[size++] = dice_letter(dice, "adfjkpqs");
        size = add_parameters(piece, size, "acdklrsuwxy+", dice);
    } else {
        piece[size++] = kind < 6 ? (uint8_t)dice_below(dice, ' ') : dice_byte(dice);
    }
    return size;
}

void wild_terminal_text(uint8_t *text, size_t size, Dice *dice)
{
    for (size_t at = 0; at < size;) {
        uint8_t piece[PIECE_SIZE];
        size_t length = make_piece(piece, dice);
        length = length < size - at ? length : size - at;
        memcpy(text + at, piece, length);
        at += length;
    }
}

void wild_command_line(char line[WILD_LINE_SIZE], Dice *dice)
{
    static const char *const commands[] = {"PIP ",  "PIP ",    "PIP B:=",     "PIP X=", "STAT ",   "STAT ",
                                           "DUMP ", "SUBMIT ", "SUBMIT JOB ", "HELP ",  "DIR ",    "DIRS ",
                                           "TYPE ", "ERA ",    "REN ",        "USER ",  "SAVE ",   "DEMO ",
                                           "RUN8 ", "TOD ",    "TIME ",       "DATE ",  "CONFIG ", "MAKE ",
                                           "KEYS ", "FORMAT ", "FORMAT B: ",  ""};
    static const char *const words[] = {
        "NOTE.TXT", "JOB",  "STUB", "*.*",  "?",    "A:",   "B:",   "C:",    "P:",   "Z:",
        "CON:",     "LST:", "RDR:", "PUN:", "NUL:", "EOF:", "DSK:", "USR:",  "VAL:", "DEV:",
        "$R/O",     "$SYS", "$S",   "$1",   "0",    "1",    "12",   "59",    "255",  "1024",
        "65536",    "0-39", "[",    "[T8",  "[G1]", "[D0P", "[SA",  "[NQB]", "^Z",   "LONGERTHANEIGHT.LONG"};
    size_t size = (size_t)snprintf(line, WILD_LINE_SIZE, "%s", DICE_PICK(dice, commands));
    for (uint32_t count = dice_below(dice, dice_one_in(dice, 8) ? 30 : 6);
         count && size < WILD_LINE_SIZE - 24; count--) {
        size += (size_t)snprintf(line + size, WILD_LINE_SIZE - size, "%s", DICE_PICK(dice, words));
        if (!dice_one_in(dice, 3))
            line[size++] =
                (char)(dice_one_in(dice, 8) ? 1 + dice_below(dice, '~') : dice_letter(dice, "   ==,,/:;]"));
    }
    line[size++] = '\r';
    line[size] = '\0';
}
