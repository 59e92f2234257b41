#include "core/terminal/grid.h"

#include "core/base/bytes.h"

#include <string.h>

enum { ALL_ROWS = (1 << GRID_ROWS) - 1, TAB_WIDTH = 8 };

void grid_move(Grid *grid, int32_t row, int32_t column)
{
    grid->row = clamp(row, 0, GRID_LAST_ROW);
    grid->column = clamp(column, 0, GRID_LAST_COLUMN);
}

static GridCell *row_to_change(Grid *grid, uint32_t row)
{
    grid->changed_rows |= 1u << row;
    return grid->cells[row];
}

void grid_put(Grid *grid, uint8_t character)
{
    /* A space shows nothing of its brightness, and need not be drawn for it. */
    bool is_blank = character == ' ' && !(grid->attributes & (GRID_REVERSE | GRID_UNDERLINE));
    row_to_change(grid, grid->row)[grid->column] =
        is_blank ? 0 : (GridCell)(grid->attributes << 8 | character);
}

void grid_line_feed(Grid *grid)
{
    if (grid->row == GRID_LAST_ROW)
        grid_delete_line(grid, 0, GRID_LAST_ROW);
    else
        grid->row++;
}

void grid_reverse_line_feed(Grid *grid)
{
    if (grid->row == 0)
        grid_insert_line(grid, 0, GRID_LAST_ROW);
    else
        grid->row--;
}

bool grid_control(Grid *grid, uint8_t byte)
{
    switch (byte) {
    case '\a': grid->bell = true; return true;
    case '\b': grid_move(grid, grid->row, grid->column - 1); return true;
    case '\t': grid_move(grid, grid->row, (grid->column / TAB_WIDTH + 1) * TAB_WIDTH); return true;
    case '\n': grid_line_feed(grid); return true;
    case '\r': grid->column = 0; return true;
    default: return false;
    }
}

void grid_set_attributes(Grid *grid, uint8_t bits, bool on)
{
    grid->attributes = on ? grid->attributes | bits : grid->attributes & (uint8_t)~bits;
}

void grid_clear(Grid *grid)
{
    grid_erase_screen(grid, WHOLE);
    grid_move(grid, 0, 0);
}

void grid_erase_line(Grid *grid, GridPart part)
{
    size_t first = part == FROM_CURSOR ? grid->column : 0,
           end = part == TO_CURSOR ? grid->column + 1u : GRID_COLUMNS;
    memset(row_to_change(grid, grid->row) + first, 0, (end - first) * sizeof(GridCell));
}

void grid_erase_screen(Grid *grid, GridPart part)
{
    grid_erase_line(grid, part);
    for (uint32_t row = 0; row < GRID_ROWS; row++)
        if (row < grid->row ? part != FROM_CURSOR : row > grid->row && part != TO_CURSOR)
            memset(row_to_change(grid, row), 0, sizeof grid->cells[row]);
    if (part == WHOLE || (part == FROM_CURSOR && grid->row == 0 && grid->column == 0))
        grid->event = GRID_CLEARED;
}

void grid_shift_rows(GridCells cells, uint8_t row, uint8_t bottom, bool up)
{
    if (row < bottom)
        memmove(cells[up ? row : row + 1], cells[up ? row + 1 : row],
                (size_t)(bottom - row) * sizeof cells[0]);
    memset(cells[up ? bottom : row], 0, sizeof cells[0]);
}

static void shift(Grid *grid, uint8_t row, uint8_t bottom, GridEvent event)
{
    if (row > bottom)
        return;
    grid_shift_rows(grid->cells, row, bottom, event == GRID_LINE_DELETED);
    grid->changed_rows = ALL_ROWS;
    if (grid->event == GRID_NOTHING) {
        grid->event = event;
        grid->event_row = row;
    }
}

void grid_delete_line(Grid *grid, uint8_t row, uint8_t bottom)
{
    shift(grid, row, bottom, GRID_LINE_DELETED);
}

void grid_insert_line(Grid *grid, uint8_t row, uint8_t bottom)
{
    shift(grid, row, bottom, GRID_LINE_INSERTED);
}

void grid_delete_character(Grid *grid)
{
    GridCell *row = row_to_change(grid, grid->row), *at = row + grid->column;
    memmove(at, at + 1, (size_t)(GRID_LAST_COLUMN - grid->column) * sizeof *at);
    row[GRID_LAST_COLUMN] = 0;
}

void grid_insert_blank(Grid *grid)
{
    GridCell *at = row_to_change(grid, grid->row) + grid->column;
    memmove(at + 1, at, (size_t)(GRID_LAST_COLUMN - grid->column) * sizeof *at);
    *at = 0;
}

void grid_state(Grid *grid, State *state)
{
    for (uint32_t row = 0; row < GRID_ROWS; row++)
        state_words(state, grid->cells[row], GRID_COLUMNS);
    state_u8_upto(state, &grid->row, GRID_LAST_ROW);
    state_u8_upto(state, &grid->column, GRID_LAST_COLUMN);
    state_u8(state, &grid->attributes);
    state_bool(state, &grid->cursor_hidden);
    state_bool(state, &grid->bell);
    state_u32_upto(state, &grid->changed_rows, ALL_ROWS);
    grid->event = (GridEvent)state_field(state, grid->event, GRID_LINE_INSERTED);
    state_u8_upto(state, &grid->event_row, GRID_LAST_ROW);
}
