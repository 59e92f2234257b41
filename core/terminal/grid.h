/* The 80 x 24 screen of an imitated terminal, and the edits that such terminals have in common. */
#ifndef CORE_TERMINAL_GRID_H
#define CORE_TERMINAL_GRID_H

#include "core/base/state.h"

enum {
    GRID_ROWS = 24,
    GRID_COLUMNS = 80,
    GRID_LAST_ROW = GRID_ROWS - 1,
    GRID_LAST_COLUMN = GRID_COLUMNS - 1
};

/* The attributes of a character. */
enum { GRID_REVERSE = 1, GRID_UNDERLINE = 2, GRID_BLINK = 4, GRID_DIM = 8, GRID_BOLD = 16 };

/* A character under its attributes. A plain space is 0, so that zeroed memory is a blank screen. */
typedef uint16_t GridCell;
typedef GridCell GridCells[GRID_ROWS][GRID_COLUMNS];

/* Hints that spare a painter from redrawing. */
typedef enum GridEvent { GRID_NOTHING, GRID_CLEARED, GRID_LINE_DELETED, GRID_LINE_INSERTED } GridEvent;

typedef struct Grid {
    GridCells cells;
    uint8_t row, column, attributes;
    bool cursor_hidden, bell;
    uint32_t changed_rows;
    GridEvent event;
    uint8_t event_row;
} Grid;

static inline uint8_t grid_character(GridCell cell)
{
    return (uint8_t)cell ? (uint8_t)cell : ' ';
}

static inline uint8_t grid_attributes(GridCell cell)
{
    return (uint8_t)(cell >> 8);
}

/* Stops at the screen's edges. */
void grid_move(Grid *grid, int32_t row, int32_t column);

/* At the cursor, which stays. */
void grid_put(Grid *grid, uint8_t character);

/* Acts on BEL, BS, HT, LF and CR as a teletype would. False for any other byte. */
bool grid_control(Grid *grid, uint8_t byte);
void grid_line_feed(Grid *grid);
void grid_reverse_line_feed(Grid *grid);

void grid_set_attributes(Grid *grid, uint8_t bits, bool on);
void grid_clear(Grid *grid);

typedef enum GridPart { FROM_CURSOR, TO_CURSOR, WHOLE } GridPart;
void grid_erase_line(Grid *grid, GridPart part);
void grid_erase_screen(Grid *grid, GridPart part);

/* The rows from `row` to `bottom` move. */
void grid_delete_line(Grid *grid, uint8_t row, uint8_t bottom);
void grid_insert_line(Grid *grid, uint8_t row, uint8_t bottom);
void grid_shift_rows(GridCells cells, uint8_t row, uint8_t bottom, bool up);

void grid_delete_character(Grid *grid);
void grid_insert_blank(Grid *grid);

void grid_state(Grid *grid, State *state);

#endif
