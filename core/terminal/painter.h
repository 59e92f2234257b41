/* Makes a machine's screen show a grid, by sending its own codes for what differs. */
#ifndef CORE_TERMINAL_PAINTER_H
#define CORE_TERMINAL_PAINTER_H

#include "core/base/queue.h"
#include "core/terminal/native_codes.h"

typedef struct Painter {
    GridCells shown;
    uint8_t row, column, attributes; /* as the machine has them; a place off the screen means unknown */
    bool cursor_hidden;
    Queue codes; /* for the caller to send */
} Painter;

/* Takes over a screen of which nothing is known. */
void painter_begin(Painter *painter, Grid *grid, const NativeCodes *native);

/* Adds a few codes. False if the screen will be right without any more. */
bool painter_paint(Painter *painter, Grid *grid, const NativeCodes *native);

/* Leaves the machine printing plainly. */
void painter_end(Painter *painter, const NativeCodes *native);
void painter_state(Painter *painter, State *state);

#endif
