/* Lear Siegler's ADM-3A, and what TeleVideo, Soroc and Osborne add to it. */
#ifndef CORE_TERMINAL_ADM3A_H
#define CORE_TERMINAL_ADM3A_H

#include "core/terminal/terminal.h"

extern const TerminalCode adm3a_codes[], televideo_codes[], soroc_codes[], osborne_codes[];

/* From A, and from the grave accent. */
extern const uint_least16_t televideo_graphics[], osborne_graphics[];

#endif
