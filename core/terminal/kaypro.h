/* What the Kaypro adds to the ADM-3A: erasing, attributes, a status row, and 160 x 100 pixels. */
#ifndef CORE_TERMINAL_KAYPRO_H
#define CORE_TERMINAL_KAYPRO_H

#include "core/terminal/terminal.h"

extern const TerminalCode kaypro_codes[];

#endif
