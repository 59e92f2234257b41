/* Turns what is sent to a printer into plain text. Bold and underline by overprinting become the letters
 * alone, and the common escape sequences of Epson, Diablo, HP and ANSI printers are dropped. Graphics are
 * left out. */
#ifndef CORE_SESSION_PRINTOUT_H
#define CORE_SESSION_PRINTOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PRINTOUT_COLUMNS = 256, PRINTOUT_MAX_OUTPUT = PRINTOUT_COLUMNS + 2 };

typedef enum Escape {
    ESCAPE_NONE,
    ESCAPE_BEGUN,
    ESCAPE_ONE_MORE,
    ESCAPE_TO_CAPITAL,
    ESCAPE_TO_LETTER
} Escape;

/* All zero is a fresh sheet. */
typedef struct Printout {
    uint8_t line[PRINTOUT_COLUMNS]; /* unfinished: its first `length` characters */
    uint8_t pass[PRINTOUT_COLUMNS]; /* what the head has struck since the last carriage return */
    uint16_t length, column;
    Escape escape;
} Printout;

/* Returns how much finished text it has put in `out`. */
size_t printout_put(Printout *printout, uint8_t byte, uint8_t out[PRINTOUT_MAX_OUTPUT]);

#endif
