/* The escape sequences that take a point: dots, lines and the transfer of picture bytes. */
#ifndef MACHINES_P2000C_TERMINAL_DRAWING_H
#define MACHINES_P2000C_TERMINAL_DRAWING_H

#include "machines/p2000c/terminal/terminal.h"

/* These give 0 or false where the sequence's letter is no graphics command. */
uint32_t p2c_drawing_arguments(const P2cTerminal *terminal);
bool p2c_drawing_run(P2cTerminal *terminal);

/* Whether ESC and the letter is a drawing command in the present mode. */
bool p2c_drawing_takes(const P2cTerminal *terminal, uint8_t letter);

#endif
