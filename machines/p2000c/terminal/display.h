/* What the terminal's memories put on the tube. */
#ifndef MACHINES_P2000C_TERMINAL_DISPLAY_H
#define MACHINES_P2000C_TERMINAL_DISPLAY_H

#include "machines/p2000c/terminal/terminal.h"

void p2c_terminal_draw(P2cTerminal *terminal, Screen *screen, bool afresh);

#endif
