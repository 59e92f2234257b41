/* The terminal board, as chapter 10 of the CP/M Reference Manual describes it from the far end of its serial
 * link. Its own Z80 and firmware are not modelled, so a program loaded with ESC p is read and never run. */
#ifndef MACHINES_P2000C_TERMINAL_TERMINAL_H
#define MACHINES_P2000C_TERMINAL_TERMINAL_H

#include "machines/p2000c/terminal/charset.h"
#include "machines/p2000c/terminal/graphics.h"
#include "machines/p2000c/terminal/keyboard.h"
#include "machines/p2000c/terminal/text.h"

/* The outbox holds a whole picture. The longest sequence is ESC r with a point and a count. */
enum { P2C_OUTBOX_SIZE = 0x4000, P2C_MAX_ARGUMENTS = 5, P2C_BLINK_FRAMES = 40 };

/* What the next byte is taken for. */
typedef enum P2cParse {
    P2C_PARSE_TEXT,
    P2C_PARSE_LETTER,
    P2C_PARSE_ARGUMENTS,
    P2C_PARSE_PICTURE,
    P2C_PARSE_KEY_TABLE,
    P2C_PARSE_SCREEN_TABLE,
    P2C_PARSE_PROGRAM,
    P2C_PARSE_PROGRAM_ESCAPE,
    P2C_PARSE_FIRST_ECHO,
    P2C_PARSE_SECOND_ECHO
} P2cParse;

typedef struct P2cTerminal {
    P2cText text;
    P2cGraphics graphics;
    P2cKeyboard keyboard;
    uint8_t screen_table[P2C_CODES];
    uint8_t nation; /* whose tables a reset brings back */
    bool teletext, cursor_hidden;
    uint8_t blink_frame;

    P2cParse parse;
    uint8_t letter, arguments[P2C_MAX_ARGUMENTS], argument_count;
    uint16_t load_at, load_left; /* of a picture or a table */

    /* Keys and replies on their way to the main board. */
    uint8_t outbox[P2C_OUTBOX_SIZE];
    uint16_t outbox_first, outbox_count;

    /* Not saved. */
    Mixer *mixer;
    bool raw_attributes; /* ESC % answers in the layout that MSBOOT decodes, not in the manual's */
} P2cTerminal;

/* The next `count` bytes go to a picture or a table. */
static inline void p2c_start_load(P2cTerminal *terminal, P2cParse what, uint16_t at, uint16_t count)
{
    terminal->parse = what;
    terminal->load_at = at;
    terminal->load_left = count;
}

void p2c_terminal_init(P2cTerminal *terminal, Mixer *mixer, uint8_t nation);

/* Opens the exchange of 55 and AA with which the IPL ROM tests the link. */
void p2c_terminal_greet(P2cTerminal *terminal);

/* If the nation is another than before, loads its screen table. */
void p2c_terminal_set_nation(P2cTerminal *terminal, uint8_t nation);

void p2c_terminal_receive(P2cTerminal *terminal, uint8_t byte);

void p2c_terminal_end_frame(P2cTerminal *terminal);
void p2c_terminal_state(P2cTerminal *terminal, State *state);

#endif
