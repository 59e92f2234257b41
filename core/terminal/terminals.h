/* The table of terminals. A row's index is stored in states and in World.terminal, so new rows go last. */
#ifndef CORE_TERMINAL_TERMINALS_H
#define CORE_TERMINAL_TERMINALS_H

#include "core/terminal/terminal.h"

/* The first two rows imitate nothing. */
enum {
    TERMINAL_AUTO,
    TERMINAL_NATIVE,
    TERMINAL_ADM3A,
    TERMINAL_VT52,
    TERMINAL_ANSI,
    TERMINAL_KAYPRO,
    TERMINAL_TELEVIDEO,
    TERMINAL_SOROC,
    TERMINAL_OSBORNE,
    TERMINAL_H19,
    TERMINAL_HAZELTINE,
    TERMINAL_CP437,
    TERMINAL_UTF8,
    TERMINAL_COUNT
};

extern const Terminal terminals[TERMINAL_COUNT];

#endif
