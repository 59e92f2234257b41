#include "core/terminal/guest_terminal.h"

#include "core/base/ascii.h"

bool guest_terminal_collect(GuestTerminal *terminal, uint8_t byte,
                            bool (*finish)(GuestTerminal *terminal, const uint8_t *after_escape,
                                           uint32_t length))
{
    GuestTerminalModes *modes = &terminal->modes;
    if (byte == ASCII_ESCAPE || modes->length == GUEST_TERMINAL_MAX_SEQUENCE)
        modes->length = 0;
    if (modes->length == 0 && byte != ASCII_ESCAPE)
        return false;
    modes->sequence[modes->length++] = byte;
    if (modes->length > 1 && finish(terminal, modes->sequence + 1, modes->length - 1u))
        modes->length = 0;
    return true;
}

void guest_terminal_print(GuestTerminal *terminal, uint8_t character, bool wraps)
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

void guest_terminal_answer(GuestTerminal *terminal, const char *text)
{
    for (; *text; text++)
        queue_push(&terminal->input, (uint8_t)*text);
}

void guest_terminal_save_cursor(GuestTerminal *terminal)
{
    terminal->modes.saved_row = terminal->grid.row;
    terminal->modes.saved_column = terminal->grid.column;
    terminal->modes.saved_attributes = terminal->grid.attributes;
}

void guest_terminal_restore_cursor(GuestTerminal *terminal)
{
    grid_move(&terminal->grid, terminal->modes.saved_row, terminal->modes.saved_column);
}

void guest_terminal_state(GuestTerminal *terminal, State *state)
{
    GuestTerminalModes *modes = &terminal->modes;
    grid_state(&terminal->grid, state);
    state_bytes(state, modes->sequence, sizeof modes->sequence);
    state_u8_upto(state, &modes->length, GUEST_TERMINAL_MAX_SEQUENCE);
    state_u8(state, &modes->saved_row);
    state_u8(state, &modes->saved_column);
    state_u8(state, &modes->saved_attributes);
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
