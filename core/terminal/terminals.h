/* The table of terminals. A row's index is stored in states and in World.terminal, so new rows go last. */
#ifndef CORE_TERMINAL_TERMINALS_H
#define CORE_TERMINAL_TERMINALS_H

#include "core/terminal/guest_terminal.h"

/* The first two rows imitate nothing. */
enum { TERMINAL_AUTO, TERMINAL_NATIVE };

/* Up, down, left and right. */
enum { TERMINAL_ARROWS = 4 };

typedef struct Terminal {
    const char *id, *label;                                 /* as a value of warmboot_terminal */
    uint32_t signs;                                         /* the SIGN_ bits by which it is detected */
    void (*receive)(GuestTerminal *terminal, uint8_t byte); /* takes a byte of seven bits */
    const char *arrows[TERMINAL_ARROWS];
    const char *application_arrows[TERMINAL_ARROWS]; /* for a terminal that has that mode */
    bool has_kaypro_arrows;                          /* a program may set others, in a table in the BIOS */
} Terminal;

extern const Terminal terminals[];
extern const uint8_t terminal_count;

/* The index of the first terminal that has one of the signs, or TERMINAL_AUTO. */
uint8_t terminal_with_signs(uint32_t signs);

#endif
