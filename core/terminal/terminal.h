/* A terminal as data: its codes, what each does, and how usual each is in the programs written for it. The
 * machines' own terminals are described in the same way, as far as weighing them needs. */
#ifndef CORE_TERMINAL_TERMINAL_H
#define CORE_TERMINAL_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>

/* This, the costs and the keys are in actions.h. */
typedef struct Turn Turn;

typedef struct TerminalCode {
    uint8_t key, parameters, cost;
    void (*act)(Turn *turn);
    uint8_t argument; /* for `act` */
} TerminalCode;

/* What a terminal makes of the bytes from 80h up. */
typedef enum UpperHalf {
    UPPER_STRIPPED,
    UPPER_UNDERLINED,
    UPPER_BLOCKS,
    UPPER_CP437,
    UPPER_UTF8,
    UPPER_UNKNOWN /* a machine's own characters */
} UpperHalf;

/* What follows a character in the last column. */
typedef enum Wrap { WRAPS_AT_ONCE, WRAPS_LATE, WRAPS_NEVER } Wrap;

/* Up, down, left and right. */
enum { TERMINAL_ARROWS = 4, TERMINAL_TABLES = 2 };

typedef struct Terminal {
    const char *id, *label; /* as a value of warmboot_terminal; NULL for a machine's own */
    uint8_t family;         /* the row whose name lets this one be chosen too, if any */
    uint8_t cost;           /* of a program's being for it at all */

    /* Each table ends with a row of zeros. BEL, BS, HT, LF and CR need no row. */
    const TerminalCode *codes[TERMINAL_TABLES], *borrowed_codes[TERMINAL_TABLES];
    const char *other_letters;        /* for a machine: after ESC, its other codes with no parameter */
    const TerminalCode *other_escape; /* for ESC and any letter that has no row */
    uint8_t lead_in;                  /* a character that serves as ESC before a control code */
    bool takes_any_parameter;         /* even ESC */
    bool speaks_ansi;

    /* For a machine that takes ESC [ but has no rows for it: whether it knows what follows the [. Such a
     * sequence puts it in its other mode. */
    bool (*understands)(const uint8_t *sequence, uint32_t length);

    const struct Terminal *other_mode;

    UpperHalf upper_half;
    Wrap wrap;
    bool backspace_wraps, has_status_row;

    /* What the characters from `first_graphic` on show in its graphics mode. */
    const uint_least16_t *graphics;
    uint8_t first_graphic;
    bool controls_are_graphics;

    const char *arrows[TERMINAL_ARROWS];
    const char *application_arrows[TERMINAL_ARROWS]; /* where it has that mode */
    bool has_kaypro_arrows;                          /* a program may set others, in a table in the BIOS */
} Terminal;

#endif
