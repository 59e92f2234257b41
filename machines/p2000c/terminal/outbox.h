/* Between terminal.c, which takes the bytes apart, and the files that serve it. */
#ifndef MACHINES_P2000C_TERMINAL_OUTBOX_H
#define MACHINES_P2000C_TERMINAL_OUTBOX_H

#include "machines/p2000c/terminal/terminal.h"

/* The next `count` bytes go to a picture or a table. */
static inline void p2c_start_load(P2cTerminal *terminal, P2cParse what, uint16_t at, uint16_t count)
{
    terminal->parse = what;
    terminal->load_at = at;
    terminal->load_left = count;
}

/* --- outbox.c. What does not fit is dropped. --- */

void p2c_send(P2cTerminal *terminal, uint8_t byte);
void p2c_send_status(P2cTerminal *terminal);
void p2c_send_cells(P2cTerminal *terminal, bool attributes);
void p2c_send_picture(P2cTerminal *terminal, uint16_t address, uint16_t count);

/* --- drawing.c. These give 0 or false where the sequence's letter is no graphics command. --- */

uint32_t p2c_drawing_arguments(const P2cTerminal *terminal);
bool p2c_drawing_run(P2cTerminal *terminal);

#endif
