/* The video driver's page: the cursor, the active screen and the tab stops, and edits made straight in screen
 * memory. Rows and columns count from 0 on the physical screen. Nothing here touches a cell outside the
 * active screen, and the cursor stops at its edges. */
#ifndef MACHINES_VECTOR4_BIOS_PAGE_H
#define MACHINES_VECTOR4_BIOS_PAGE_H

#include "core/base/state.h"

enum { VECTOR4_PAGE_ROWS = 24, VECTOR4_PAGE_COLUMNS = 80 };

/* The part of a line or of the screen to erase. The cursor's cell is in each. */
typedef enum Vector4Part { VECTOR4_TO_END, VECTOR4_FROM_START, VECTOR4_WHOLE } Vector4Part;

typedef struct Vector4Page {
    uint8_t row, column;
    uint8_t top, bottom, left, right; /* inclusive */
    bool wrap_due;                    /* the last column has been filled */
    bool inserting, edits_backward;
    bool column_stops[VECTOR4_PAGE_COLUMNS], row_stops[VECTOR4_PAGE_ROWS];

    /* Not saved. */
    uint8_t *cells;
    uint32_t cells_written; /* for the driver to charge time by */
} Vector4Page;

/* The whole screen, a stop at every eighth column, and no editing modes. The text and the cursor stay. */
void vector4_page_reset(Vector4Page *page);

void vector4_page_move(Vector4Page *page, int32_t row, int32_t column);

/* A negative count goes backward. */
void vector4_page_tab(Vector4Page *page, int32_t count);
void vector4_page_vertical_tab(Vector4Page *page, int32_t count);

void vector4_page_put(Vector4Page *page, uint8_t cell);
void vector4_page_line_feed(Vector4Page *page);

/* Moves the rows from `first` to `last` up, and blanks what they leave. */
void vector4_page_scroll(Vector4Page *page, uint32_t first, uint32_t last, uint32_t count);

void vector4_page_erase_line(Vector4Page *page, Vector4Part part);
void vector4_page_erase_screen(Vector4Page *page, Vector4Part part);
void vector4_page_erase_cells(Vector4Page *page, uint32_t count);
void vector4_page_insert_cells(Vector4Page *page, uint32_t count);
void vector4_page_delete_cells(Vector4Page *page, uint32_t count);

void vector4_page_state(Vector4Page *page, State *state);

#endif
