/* DEC's VT52 with what the Heath H19 adds to it. */
#ifndef CORE_TERMINAL_VT52_H
#define CORE_TERMINAL_VT52_H

#include "core/terminal/guest_terminal.h"

void vt52_receive(GuestTerminal *terminal, uint8_t byte);

#endif
