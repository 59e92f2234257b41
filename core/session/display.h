/* The picture and the text plane: the machine's screen, with a menu or the on-screen keyboard over it. */
#ifndef CORE_SESSION_DISPLAY_H
#define CORE_SESSION_DISPLAY_H

#include "core/machine.h"
#include "core/video/renderer.h"

typedef struct Display {
    bool afresh;  /* the screen is not the machine's own last drawing */
    bool unshown; /* the frontend has not had this picture */
    const struct Grid
        *foreign; /* what was drawn over the machine's screen, and whether with its status row */
    bool has_status;
    uint8_t text[SCREEN_MAX_ROWS][SCREEN_COLUMNS];
    Overlay overlay, marked; /* the second has what scripts do not read, too */
    Overlay advice;          /* it alone, as last drawn for this row and width */
    uint8_t advice_row, advice_columns;
    Screen screen;
    Renderer renderer;
} Display;

struct Session;
void display_draw(struct Session *session);

#endif
