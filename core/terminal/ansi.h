/* ANSI X3.64 as DEC's VT102 has it. Colours are left out, and lines are drawn with + - and |. */
#ifndef CORE_TERMINAL_ANSI_H
#define CORE_TERMINAL_ANSI_H

#include "core/terminal/guest_terminal.h"

void ansi_receive(GuestTerminal *terminal, uint8_t byte);

#endif
