/* Hazeltine's 1500. Its codes begin with a tilde, or on later models with ESC. */
#ifndef CORE_TERMINAL_HAZELTINE_H
#define CORE_TERMINAL_HAZELTINE_H

#include "core/terminal/terminal.h"

extern const TerminalCode hazeltine_codes[];

#endif
