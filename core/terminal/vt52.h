/* DEC's VT52, and what the Heath H19 adds to it. */
#ifndef CORE_TERMINAL_VT52_H
#define CORE_TERMINAL_VT52_H

#include "core/terminal/terminal.h"

extern const TerminalCode vt52_codes[], h19_codes[];

/* From the circumflex. */
extern const uint_least16_t h19_graphics[];

#endif
