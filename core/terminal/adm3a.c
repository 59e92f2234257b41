#include "core/terminal/adm3a.h"

#include "core/base/ascii.h"

enum {
    UP = 0x0B,
    RIGHT = 0x0C,
    ERASE_TO_SCREEN_END = 0x17,
    ERASE_TO_LINE_END = 0x18,
    CLEAR = 0x1A,
    HOME = 0x1E
};

/* The Kaypro's ESC B n and ESC C n. */
static void switch_feature(GuestTerminal *terminal, uint8_t feature, bool on)
{
    static const uint8_t attributes[] = {GRID_REVERSE, GRID_DIM, GRID_BLINK, GRID_UNDERLINE};
    if (feature >= '0' && feature <= '3')
        grid_set_attributes(&terminal->grid, attributes[feature - '0'], on);
    else if (feature == '4')
        terminal->grid.cursor_hidden = !on;
    else if (feature == '6')
        (on ? guest_terminal_save_cursor : guest_terminal_restore_cursor)(terminal);
}

/* TeleVideo's ESC G n. */
static void set_attributes(Grid *grid, uint8_t bits)
{
    grid_set_attributes(grid, GRID_BLINK, bits & 2);
    grid_set_attributes(grid, GRID_REVERSE, bits & 4);
    grid_set_attributes(grid, GRID_UNDERLINE, bits & 8);
}

/* The Kaypro's dots and lines are read and not drawn. */
static uint32_t count_parameters(uint8_t letter)
{
    switch (letter) {
    case 'B':
    case 'C':
    case 'G':
    case '.': return 1;
    case '=':
    case ' ': return 2;
    case 'D':
    case 'L': return 4;
    default: return 0;
    }
}

static bool finish(GuestTerminal *terminal, const uint8_t *sequence, uint32_t length)
{
    Grid *grid = &terminal->grid;
    if (length <= count_parameters(sequence[0]))
        return false;
    switch (sequence[0]) {
    case '=': grid_move(grid, sequence[1] - ' ', sequence[2] - ' '); break;
    case 'B':
    case 'C': switch_feature(terminal, sequence[1], sequence[0] == 'B'); break;
    case 'G': set_attributes(grid, sequence[1]); break;
    case '.': grid->cursor_hidden = sequence[1] == '0'; break;
    case 'E': grid_insert_line(grid, grid->row, GRID_LAST_ROW); break;
    case 'R': grid_delete_line(grid, grid->row, GRID_LAST_ROW); break;
    case 'Q': grid_insert_blank(grid); break;
    case 'W': grid_delete_character(grid); break;
    case 'T':
    case 't': grid_erase_line(grid, FROM_CURSOR); break;
    case 'Y':
    case 'y': grid_erase_screen(grid, FROM_CURSOR); break;
    case '*':
    case '+':
    case ':':
    case ';': grid_clear(grid); break;
    case ')':
    case '(': grid_set_attributes(grid, GRID_DIM, sequence[0] == ')'); break;
    case 'j':
    case 'k': grid_set_attributes(grid, GRID_REVERSE, sequence[0] == 'j'); break;
    case 'l':
    case 'm': grid_set_attributes(grid, GRID_UNDERLINE, sequence[0] == 'l'); break;
    default: break;
    }
    return true;
}

void adm3a_receive(GuestTerminal *terminal, uint8_t byte)
{
    Grid *grid = &terminal->grid;
    if (guest_terminal_collect(terminal, byte, finish) || grid_control(grid, byte))
        return;
    switch (byte) {
    case UP: grid_move(grid, grid->row - 1, grid->column); break;
    case RIGHT: grid_move(grid, grid->row, grid->column + 1); break;
    case ERASE_TO_SCREEN_END: grid_erase_screen(grid, FROM_CURSOR); break;
    case ERASE_TO_LINE_END: grid_erase_line(grid, FROM_CURSOR); break;
    case CLEAR: grid_clear(grid); break;
    case HOME: grid_move(grid, 0, 0); break;
    default:
        if (byte >= ' ' && byte != ASCII_DELETE)
            guest_terminal_print(terminal, byte, true);
    }
}
