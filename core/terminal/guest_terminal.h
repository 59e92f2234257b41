/* The terminals that most CP/M programs are installed for, drawing on a grid. */
#ifndef CORE_TERMINAL_GUEST_TERMINAL_H
#define CORE_TERMINAL_GUEST_TERMINAL_H

#include "core/base/queue.h"
#include "core/terminal/grid.h"

enum { FOREIGN_MAX_SEQUENCE = 32 };

/* Zeroed to begin with. Each terminal uses the fields that it needs. */
typedef struct ForeignModes {
    uint8_t sequence[FOREIGN_MAX_SEQUENCE], length; /* from its ESC on */
    uint8_t saved_row, saved_column, saved_look;
    uint8_t top_margin, bottom_margin; /* rows above and below the scrolling region */
    bool inserting, wrap_changed, wrap_due;
    bool line_drawing[2], shifted; /* for the two character sets that SI and SO choose between */
    bool application_keys;
} ForeignModes;

typedef struct Foreign {
    Grid grid;
    ForeignModes modes;
    Queue input; /* its answers and cursor keys, for the program */
} Foreign;

/* Each takes a byte of seven bits. */

/* Lear Siegler's ADM-3A with what the Kaypro, the Osborne and TeleVideo's terminals add to it. */
void adm3a_receive(Foreign *terminal, uint8_t byte);

/* DEC's VT52 with what the Heath H19 adds to it. */
void vt52_receive(Foreign *terminal, uint8_t byte);

/* ANSI X3.64 as DEC's VT102 has it. Colours are left out, and lines are drawn with + - and |. */
void ansi_receive(Foreign *terminal, uint8_t byte);

/* For those three. True if the byte belongs to an escape sequence, which `finish` is shown each time that it
 * grows; it says whether the sequence is complete. */
bool foreign_collect(Foreign *terminal, uint8_t byte,
                     bool (*finish)(Foreign *terminal, const uint8_t *after_escape, uint32_t length));
void foreign_print(Foreign *terminal, uint8_t character, bool wraps);
void foreign_answer(Foreign *terminal, const char *text);
void foreign_save_cursor(Foreign *terminal);
void foreign_restore_cursor(Foreign *terminal);

void foreign_state(Foreign *terminal, State *state);

#endif
