/* The terminal that a guest program is installed for, imitated on a grid: what all those of terminals.h
 * share. */
#ifndef CORE_TERMINAL_GUEST_TERMINAL_H
#define CORE_TERMINAL_GUEST_TERMINAL_H

#include "core/base/queue.h"
#include "core/terminal/grid.h"

enum { GUEST_TERMINAL_MAX_SEQUENCE = 32 };

/* Zeroed to begin with. Each terminal uses the fields that it needs. */
typedef struct GuestTerminalModes {
    uint8_t sequence[GUEST_TERMINAL_MAX_SEQUENCE], length; /* from its ESC on */
    uint8_t saved_row, saved_column, saved_attributes;
    uint8_t top_margin, bottom_margin; /* rows above and below the scrolling region */
    bool inserting, wrap_changed, wrap_due;
    bool line_drawing[2], shifted; /* for the two character sets that SI and SO choose between */
    bool application_keys;
} GuestTerminalModes;

typedef struct GuestTerminal {
    Grid grid;
    GuestTerminalModes modes;
    Queue input; /* its answers and cursor keys, for the program */
} GuestTerminal;

/* True if the byte belongs to an escape sequence, which `finish` is shown each time that it
 * grows; it says whether the sequence is complete. */
bool guest_terminal_collect(GuestTerminal *terminal, uint8_t byte,
                            bool (*finish)(GuestTerminal *terminal, const uint8_t *after_escape,
                                           uint32_t length));
void guest_terminal_print(GuestTerminal *terminal, uint8_t character, bool wraps);
void guest_terminal_answer(GuestTerminal *terminal, const char *text);
void guest_terminal_save_cursor(GuestTerminal *terminal);
void guest_terminal_restore_cursor(GuestTerminal *terminal);

void guest_terminal_state(GuestTerminal *terminal, State *state);

#endif
