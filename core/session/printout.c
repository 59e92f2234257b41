#include "core/session/printout.h"

#include "core/base/ascii.h"

#include <string.h>

enum { ASCII_MASK = 0x7F, TAB_WIDTH = 8 };

static Escape after_escape(Escape escape, uint8_t byte)
{
    static const char with_parameter[] = "!-3AJNQRSUWlpx\t\v\x1E\x1F";
    switch (escape) {
    case ESCAPE_BEGUN:
        if (byte == '[')
            return ESCAPE_TO_LETTER;
        if (byte == '&' || byte == '(' || byte == ')')
            return ESCAPE_TO_CAPITAL;
        return byte && strchr(with_parameter, byte) ? ESCAPE_ONE_MORE : ESCAPE_NONE;
    case ESCAPE_TO_CAPITAL: return (byte >= '@' && byte <= 'Z') || byte < ' ' ? ESCAPE_NONE : escape;
    case ESCAPE_TO_LETTER: return byte >= '@' || byte < ' ' ? ESCAPE_NONE : escape;
    default: return ESCAPE_NONE;
    }
}

static size_t feed_line(Printout *printout, uint8_t *out)
{
    size_t length = printout->length;
    memcpy(out, printout->line, length);
    out[length] = '\n';
    *printout = (Printout){0};
    return length + 1;
}

static void place(Printout *printout, uint16_t column, uint8_t character)
{
    for (; printout->length <= column; printout->length++)
        printout->line[printout->length] = ' ';
    if (printout->line[column] == ' ' || printout->line[column] == '_')
        printout->line[column] = character;
    printout->pass[column] = printout->line[column] == character ? character : printout->pass[column];
}

/* Other words over the same line come from a program that counts on the printer to feed at a carriage return.
 */
static size_t move_pass_to_next_line(Printout *printout, uint8_t *out)
{
    Printout before = *printout;
    size_t size = feed_line(printout, out);
    for (uint16_t column = 0; column < before.length; column++)
        if (before.pass[column])
            place(printout, column, before.pass[column]);
    printout->column = before.column;
    return size;
}

static size_t strike(Printout *printout, uint8_t character, uint8_t *out)
{
    size_t size = printout->column == PRINTOUT_COLUMNS ? feed_line(printout, out) : 0;
    uint16_t column = printout->column;
    uint8_t under = column < printout->length && !printout->pass[column] ? printout->line[column] : ' ';
    if (character != ' ' && character != '_' && under != ' ' && under != '_' && under != character)
        size = move_pass_to_next_line(printout, out);
    if (character != ' ')
        place(printout, column, character);
    printout->column++;
    return size;
}

size_t printout_put(Printout *printout, uint8_t byte, uint8_t out[PRINTOUT_MAX_OUTPUT])
{
    byte &= ASCII_MASK;
    if (printout->escape != ESCAPE_NONE) {
        printout->escape = after_escape(printout->escape, byte);
        return 0;
    }
    switch (byte) {
    case ASCII_ESCAPE: printout->escape = ESCAPE_BEGUN; return 0;
    case '\n': return feed_line(printout, out);
    case '\f': {
        size_t size = feed_line(printout, out);
        size = size > 1 ? size : 0;
        out[size] = '\f';
        return size + 1;
    }
    case '\r':
        printout->column = 0;
        memset(printout->pass, 0, sizeof printout->pass);
        return 0;
    case '\b': printout->column = (uint16_t)(printout->column - (printout->column > 0)); return 0;
    case '\t':
        if (printout->column < PRINTOUT_COLUMNS)
            printout->column = (uint16_t)((printout->column / TAB_WIDTH + 1) * TAB_WIDTH);
        return 0;
    default: return byte < ' ' || byte == ASCII_DELETE ? 0 : strike(printout, byte, out);
    }
}
