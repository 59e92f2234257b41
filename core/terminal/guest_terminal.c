#include "core/terminal/guest_terminal.h"

#include "core/base/ascii.h"

bool foreign_collect(Foreign *terminal, uint8_t byte,
                     bool (*finish)(Foreign *terminal, const uint8_t *after_escape, uint32_t length))
{
    ForeignModes *modes = &terminal->modes;
    if (byte == ASCII_ESCAPE || modes->length == FOREIGN_MAX_SEQUENCE)
        modes->length = 0;
    if (modes->length == 0 && byte != ASCII_ESCAPE)
        return false;
    modes->sequence[modes->length++] = byte;
    if (modes->length > 1 && finish(terminal, modes->sequence + 1, modes->length - 1u))
        modes->length = 0;
    return true;
}

void foreign_print(Foreign *terminal, uint8_t character, bool wraps)
{
    Grid *grid = &terminal->grid;
    if (terminal->modes.inserting)
        grid_insert_blank(grid);
    grid_put(grid, character);
    if (grid->column < GRID_LAST_COLUMN) {
        grid->column++;
    } else if (wraps) {
        grid->column = 0;
        grid_line_feed(grid);
    }
}

void foreign_answer(Foreign *terminal, const char *text)
{
    for (; *text; text++)
        queue_push(&terminal->input, (uint8_t)*text);
}

void foreign_save_cursor(Foreign *terminal)
{
    terminal->modes.saved_row = terminal->grid.row;
    terminal->modes.saved_column = terminal->grid.column;
    terminal->modes.saved_look = terminal->grid.look;
}

void foreign_restore_cursor(Foreign *terminal)
{
    grid_move(&terminal->grid, terminal->modes.saved_row, terminal->modes.saved_column);
}

void foreign_state(Foreign *terminal, State *state)
{
    ForeignModes *modes = &terminal->modes;
    grid_state(&terminal->grid, state);
    state_bytes(state, modes->sequence, sizeof modes->sequence);
    state_u8_upto(state, &modes->length, FOREIGN_MAX_SEQUENCE);
    state_u8(state, &modes->saved_row);
    state_u8(state, &modes->saved_column);
    state_u8(state, &modes->saved_look);
    state_u8_upto(state, &modes->top_margin, GRID_LAST_ROW);
    state_u8_upto(state, &modes->bottom_margin, GRID_LAST_ROW);
    state_bool(state, &modes->inserting);
    state_bool(state, &modes->wrap_changed);
    state_bool(state, &modes->wrap_due);
    state_bool(state, &modes->line_drawing[0]);
    state_bool(state, &modes->line_drawing[1]);
    state_bool(state, &modes->shifted);
    state_bool(state, &modes->application_keys);
    queue_state(&terminal->input, state);
}
