/* Watches a program's output for plain signs of the terminal that it is written for. */
#ifndef CORE_TERMINAL_DETECTOR_H
#define CORE_TERMINAL_DETECTOR_H

#include "core/terminal/native_codes.h"
#include "core/terminal/terminals.h"

/* Zeroed to begin with. */
typedef struct Detector {
    uint8_t length;        /* of the sequence so far, its ESC counted */
    uint8_t letter, first; /* the two bytes after ESC */
    bool after_home, sent_form_feed;
    bool speaks_ansi; /* to a machine that takes it: only a sign of which kind can still count */
} Detector;

/* Returns a row of `terminals`: TERMINAL_AUTO while nothing is proved. */
uint8_t detector_watch(Detector *detector, const NativeCodes *native, uint8_t byte);
void detector_state(Detector *detector, State *state);

#endif
