#include "core/terminal/ansi.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include <stdio.h>

#include <string.h>

enum { SHIFT_OUT = 0x0E, SHIFT_IN = 0x0F, FIRST_FINAL = '@', MAX_NUMBER = 999 };
enum { MODE_INSERT = 4, DEC_CURSOR_KEYS = 1, DEC_WRAP = 7, DEC_CURSOR_SHOWN = 25 };
enum { ASK_STATUS = 5, ASK_CURSOR = 6, EXTENDED_INK = 38, EXTENDED_PAPER = 48 };

typedef struct Parameters {
    int32_t values[GUEST_TERMINAL_MAX_SEQUENCE];
    uint32_t count;
    bool private;
} Parameters;

static uint8_t bottom_row(const GuestTerminal *terminal)
{
    return (uint8_t)(GRID_LAST_ROW - terminal->modes.bottom_margin);
}

static void index_down(GuestTerminal *terminal)
{
    Grid *grid = &terminal->grid;
    if (grid->row == bottom_row(terminal))
        grid_delete_line(grid, terminal->modes.top_margin, grid->row);
    else
        grid_move(grid, grid->row + 1, grid->column);
}

static void index_up(GuestTerminal *terminal)
{
    Grid *grid = &terminal->grid;
    if (grid->row == terminal->modes.top_margin)
        grid_insert_line(grid, grid->row, bottom_row(terminal));
    else
        grid_move(grid, grid->row - 1, grid->column);
}

static Parameters parse(const uint8_t *text, uint32_t length)
{
    Parameters parameters = {.count = 1, .private = length > 0 && text[0] > ';'};
    for (uint32_t i = 0; i < length; i++) {
        int32_t *value = &parameters.values[parameters.count - 1];
        if (text[i] == ';')
            parameters.count++;
        else if (text[i] >= '0' && text[i] <= '9' && *value <= MAX_NUMBER)
            *value = *value * 10 + text[i] - '0';
    }
    return parameters;
}

static void set_attributes(Grid *grid, const Parameters *parameters)
{
    static const struct {
        uint8_t on, off, attributes;
    } attributes[] = {{1, 22, GRID_BOLD},
                      {2, 22, GRID_DIM},
                      {4, 24, GRID_UNDERLINE},
                      {5, 25, GRID_BLINK},
                      {7, 27, GRID_REVERSE}};
    for (uint32_t i = 0; i < parameters->count; i++) {
        int32_t value = parameters->values[i];
        if (value == EXTENDED_INK || value == EXTENDED_PAPER)
            return;
        for (size_t k = 0; k < COUNT(attributes); k++)
            if (value == 0 || value == attributes[k].on || value == attributes[k].off)
                grid_set_attributes(grid, attributes[k].attributes, value == attributes[k].on);
    }
}

static void set_modes(GuestTerminal *terminal, const Parameters *parameters, bool on)
{
    for (uint32_t i = 0; i < parameters->count; i++) {
        int32_t mode = parameters->values[i];
        if (!parameters->private && mode == MODE_INSERT)
            terminal->modes.inserting = on;
        else if (parameters->private && mode == DEC_CURSOR_KEYS)
            terminal->modes.application_keys = on;
        else if (parameters->private && mode == DEC_WRAP)
            terminal->modes.wrap_changed = !on;
        else if (parameters->private && mode == DEC_CURSOR_SHOWN)
            terminal->grid.cursor_hidden = !on;
    }
}

static void set_margins(GuestTerminal *terminal, int32_t top, int32_t bottom)
{
    bottom = bottom == 0 || bottom > GRID_ROWS ? GRID_ROWS : bottom;
    if (top >= bottom)
        return;
    terminal->modes.top_margin = (uint8_t)(top - 1);
    terminal->modes.bottom_margin = (uint8_t)(GRID_ROWS - bottom);
    grid_move(&terminal->grid, 0, 0);
}

static void report(GuestTerminal *terminal, int32_t question)
{
    char text[16];
    snprintf(text, sizeof text, "\33[%d;%dR", terminal->grid.row + 1, terminal->grid.column + 1);
    if (question == ASK_STATUS || question == ASK_CURSOR)
        guest_terminal_answer(terminal, question == ASK_STATUS ? "\33[0n" : text);
}

static void edit(GuestTerminal *terminal, uint8_t final, int32_t count)
{
    Grid *grid = &terminal->grid;
    for (int32_t i = 0; i < count && i < GRID_COLUMNS; i++) {
        switch (final) {
        case 'L': grid_insert_line(grid, grid->row, bottom_row(terminal)); break;
        case 'M': grid_delete_line(grid, grid->row, bottom_row(terminal)); break;
        case 'S': grid_delete_line(grid, terminal->modes.top_margin, bottom_row(terminal)); break;
        case 'T': grid_insert_line(grid, terminal->modes.top_margin, bottom_row(terminal)); break;
        case 'P':
        case 'X': grid_delete_character(grid); break;
        default: grid_insert_blank(grid);
        }
    }
}

static void obey(GuestTerminal *terminal, uint8_t final, const Parameters *parameters)
{
    Grid *grid = &terminal->grid;
    int32_t first = parameters->values[0], count = first ? first : 1;
    GridPart part = first < WHOLE ? (GridPart)first : WHOLE;
    switch (final) {
    case 'A': grid_move(grid, grid->row - count, grid->column); break;
    case 'B': grid_move(grid, grid->row + count, grid->column); break;
    case 'C': grid_move(grid, grid->row, grid->column + count); break;
    case 'D': grid_move(grid, grid->row, grid->column - count); break;
    case 'E': grid_move(grid, grid->row + count, 0); break;
    case 'F': grid_move(grid, grid->row - count, 0); break;
    case 'G': grid_move(grid, grid->row, count - 1); break;
    case 'd': grid_move(grid, count - 1, grid->column); break;
    case 'H':
    case 'f': grid_move(grid, count - 1, parameters->values[1] - 1); break;
    /* Programs that were tried on a PC count on ESC [ 2 J to send the cursor home. */
    case 'J': part == WHOLE ? grid_clear(grid) : grid_erase_screen(grid, part); break;
    case 'K': grid_erase_line(grid, part); break;
    case 'X':
        edit(terminal, final, count);
        edit(terminal, '@', count);
        break;
    case '@':
    case 'L':
    case 'M':
    case 'P':
    case 'S':
    case 'T': edit(terminal, final, count); break;
    case 'c': guest_terminal_answer(terminal, "\33[?6c"); break;
    case 'h':
    case 'l': set_modes(terminal, parameters, final == 'h'); break;
    case 'm': set_attributes(grid, parameters); break;
    case 'n': report(terminal, first); break;
    case 'r': set_margins(terminal, count, parameters->values[1]); break;
    case 's': guest_terminal_save_cursor(terminal); break;
    case 'u': guest_terminal_restore_cursor(terminal); break;
    default: break;
    }
}

static void obey_short(GuestTerminal *terminal, const uint8_t *sequence)
{
    switch (sequence[0]) {
    case '(':
    case ')': terminal->modes.line_drawing[sequence[0] == ')'] = sequence[1] == '0'; break;
    case '7': guest_terminal_save_cursor(terminal); break;
    case '8':
        guest_terminal_restore_cursor(terminal);
        terminal->grid.attributes = terminal->modes.saved_attributes;
        break;
    case 'E':
        terminal->grid.column = 0;
        index_down(terminal);
        break;
    case 'D': index_down(terminal); break;
    case 'M': index_up(terminal); break;
    case 'c':
        terminal->modes = (GuestTerminalModes){0};
        terminal->grid.attributes = 0;
        grid_clear(&terminal->grid);
        break;
    default: break;
    }
}

static bool finish(GuestTerminal *terminal, const uint8_t *sequence, uint32_t length)
{
    uint8_t last = sequence[length - 1];
    bool is_long = sequence[0] == '[';
    if (is_long ? length == 1 || last < FIRST_FINAL : last < '0')
        return false;
    if (is_long) {
        Parameters parameters = parse(sequence + 1, length - 2);
        obey(terminal, last, &parameters);
    } else {
        obey_short(terminal, sequence);
    }
    terminal->modes.wrap_due &= last == 'm';
    return true;
}

/* The cursor stays in the last column until another character comes. */
static void print(GuestTerminal *terminal, uint8_t character)
{
    static const char drawn[] = "*#????o#??+++++-----++++|<>*!f.";
    GuestTerminalModes *modes = &terminal->modes;
    if (modes->line_drawing[modes->shifted] && character >= '`')
        character = (uint8_t)drawn[character - '`'];
    if (modes->wrap_due) {
        terminal->grid.column = 0;
        index_down(terminal);
    }
    modes->wrap_due = terminal->grid.column == GRID_LAST_COLUMN && !modes->wrap_changed;
    guest_terminal_print(terminal, character, false);
}

void ansi_receive(GuestTerminal *terminal, uint8_t byte)
{
    if (byte == 0 || byte == ASCII_DELETE || guest_terminal_collect(terminal, byte, finish))
        return;
    if (byte >= ' ') {
        print(terminal, byte);
    } else if (byte == SHIFT_OUT || byte == SHIFT_IN) {
        terminal->modes.shifted = byte == SHIFT_OUT;
    } else {
        terminal->modes.wrap_due = false;
        if (strchr("\n\v\f", byte))
            index_down(terminal);
        else
            grid_control(&terminal->grid, byte);
    }
}
