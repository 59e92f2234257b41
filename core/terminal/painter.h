/* Hands a screen back: prints a grid's text through the machine's own codes. */
#ifndef CORE_TERMINAL_PAINTER_H
#define CORE_TERMINAL_PAINTER_H

#include "core/base/queue.h"
#include "core/terminal/grid.h"
#include "core/terminal/native_codes.h"

typedef struct Painter {
    bool painting;
    uint16_t place; /* of the machine's cursor, in cells from the top left */
    uint8_t attributes;
    Queue codes; /* for the caller to send */
} Painter;

void painter_send(Painter *painter, const char *code);
void painter_begin(Painter *painter, const NativeCodes *native);

/* Adds a few codes, while it is painting. The grid must stay as it is until then. */
void painter_paint(Painter *painter, const Grid *grid, const NativeCodes *native);

void painter_state(Painter *painter, State *state);

#endif
