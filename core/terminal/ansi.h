/* ANSI X3.64 as DEC's VT102 has it, with the colours of later terminals. */
#ifndef CORE_TERMINAL_ANSI_H
#define CORE_TERMINAL_ANSI_H

#include "core/terminal/terminal.h"

extern const TerminalCode ansi_codes[];

/* From the underscore. */
extern const uint_least16_t dec_graphics[];

#endif
