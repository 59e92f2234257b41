#include "core/terminal/vt52.h"

#include "core/base/ascii.h"

/* A row off the screen leaves the cursor's row as it is. */
static void address(Grid *grid, int32_t row, int32_t column)
{
    grid_move(grid, row < GRID_ROWS ? row : grid->row, column);
}

static void report_cursor(GuestTerminal *terminal)
{
    const char report[] = {ASCII_ESCAPE, 'Y', (char)(' ' + terminal->grid.row),
                           (char)(' ' + terminal->grid.column), '\0'};
    guest_terminal_answer(terminal, report);
}

static void edit_line(Grid *grid, void (*edit)(Grid *grid, uint8_t row, uint8_t bottom))
{
    edit(grid, grid->row, GRID_LAST_ROW);
    grid->column = 0;
}

static bool finish(GuestTerminal *terminal, const uint8_t *sequence, uint32_t length)
{
    Grid *grid = &terminal->grid;
    uint8_t letter = sequence[0];
    if (length <= (letter == 'Y' ? 2u : letter == 'x' || letter == 'y' ? 1u : 0u))
        return false;
    switch (letter) {
    case 'A': grid_move(grid, grid->row - 1, grid->column); break;
    case 'B': grid_move(grid, grid->row + 1, grid->column); break;
    case 'C': grid_move(grid, grid->row, grid->column + 1); break;
    case 'D': grid_move(grid, grid->row, grid->column - 1); break;
    case 'H': grid_move(grid, 0, 0); break;
    case 'I': grid_reverse_line_feed(grid); break;
    case 'J': grid_erase_screen(grid, FROM_CURSOR); break;
    case 'K': grid_erase_line(grid, FROM_CURSOR); break;
    case 'Y': address(grid, sequence[1] - ' ', sequence[2] - ' '); break;
    case 'Z': guest_terminal_answer(terminal, "\33/K"); break;

    case 'E': grid_clear(grid); break;
    case 'L': edit_line(grid, grid_insert_line); break;
    case 'M': edit_line(grid, grid_delete_line); break;
    case 'N': grid_delete_character(grid); break;
    case '@':
    case 'O': terminal->modes.inserting = letter == '@'; break;
    case 'b': grid_erase_screen(grid, TO_CURSOR); break;
    case 'l': grid_erase_line(grid, WHOLE); break;
    case 'o': grid_erase_line(grid, TO_CURSOR); break;
    case 'j': guest_terminal_save_cursor(terminal); break;
    case 'k': guest_terminal_restore_cursor(terminal); break;
    case 'n': report_cursor(terminal); break;
    case 'p':
    case 'q': grid_set_attributes(grid, GRID_REVERSE, letter == 'p'); break;
    case 'v':
    case 'w': terminal->modes.wrap_changed = letter == 'v'; break;
    case 'x':
    case 'y':
        if (sequence[1] == '5')
            grid->cursor_hidden = letter == 'x';
        break;
    default: break;
    }
    return true;
}

void vt52_receive(GuestTerminal *terminal, uint8_t byte)
{
    if (!guest_terminal_collect(terminal, byte, finish) && !grid_control(&terminal->grid, byte) &&
        byte >= ' ' && byte != ASCII_DELETE)
        guest_terminal_print(terminal, byte, terminal->modes.wrap_changed);
}
