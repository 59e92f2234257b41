/* Menus and the on-screen keyboard: cells that cover the machine's, on the same grid and in the same face,
 * in colours of their own. A cell whose glyph is 0 lets the machine's picture through. */
#ifndef CORE_VIDEO_OVERLAY_H
#define CORE_VIDEO_OVERLAY_H

#include "core/video/screen.h"

typedef struct Overlay {
    Cell cells[SCREEN_MAX_ROWS][SCREEN_COLUMNS];
} Overlay;

/* Writes UTF-8 text, cut off at the grid's edge, and returns the column after it. */
uint32_t overlay_write(Overlay *overlay, uint32_t row, uint32_t column, const char *text, uint8_t style);

/* Fills a rectangle with one character, likewise cut off. */
void overlay_fill(Overlay *overlay, uint32_t row, uint32_t column, uint32_t rows, uint32_t columns,
                  uint16_t glyph, uint8_t style);

/* A blank rectangle with a line around its edge. */
void overlay_box(Overlay *overlay, uint32_t row, uint32_t column, uint32_t rows, uint32_t columns,
                 uint8_t style);

#endif
