#include "core/terminal/painter.h"

#include <string.h>

enum { UNKNOWN = 0xFF, CHEAPER_THAN_A_MOVE = 3 };

static void send(Painter *painter, const char *code)
{
    for (; *code; code++)
        queue_push(&painter->codes, (uint8_t)*code);
}

static void move(Painter *painter, const Dialect *dialect, uint8_t row, uint8_t column)
{
    char code[DIALECT_MAX_CODE] = "\r";
    if (painter->row == row && painter->column == column)
        return;
    if (painter->row != row || column != 0)
        dialect->move(code, row, column);
    send(painter, code);
    painter->row = row;
    painter->column = column;
    if (dialect->moves_may_end_looks && painter->look != 0)
        painter->look = UNKNOWN;
}

static void set_look(Painter *painter, const Dialect *dialect, uint8_t look)
{
    char code[DIALECT_MAX_CODE];
    if (painter->look == look)
        return;
    dialect->set_look(code, look);
    send(painter, code);
    painter->look = look;
}

/* Erasing and scrolling may fill with the current look. */
static void send_plainly(Painter *painter, const Dialect *dialect, const char *code)
{
    set_look(painter, dialect, 0);
    send(painter, code);
}

static void erase_from(Painter *painter, const Dialect *dialect, uint8_t row, uint8_t column)
{
    move(painter, dialect, row, column);
    send_plainly(painter, dialect, dialect->erase_line);
    memset(&painter->shown[row][column], 0, (size_t)(GRID_COLUMNS - column) * sizeof(GridCell));
}

static void shift_rows(Painter *painter, const Dialect *dialect, uint8_t row, bool up)
{
    bool scrolls = up && row == 0;
    const char *code = scrolls ? "\n" : up ? dialect->delete_line : dialect->insert_line;
    if (!code)
        return;
    move(painter, dialect, scrolls ? GRID_LAST_ROW : row, 0);
    send_plainly(painter, dialect, code);
    grid_shift_rows(painter->shown, row, GRID_LAST_ROW, up);
    if (!scrolls)
        painter->row = UNKNOWN;
}

static void follow_event(Painter *painter, Grid *grid, const Dialect *dialect)
{
    if (grid->event == GRID_CLEARED) {
        send_plainly(painter, dialect, dialect->clear);
        memset(painter->shown, 0, sizeof painter->shown);
        painter->row = painter->column = 0;
    } else {
        shift_rows(painter, dialect, grid->event_row, grid->event == GRID_LINE_DELETED);
    }
    grid->event = GRID_NOTHING;
    grid->changed_rows = (1u << GRID_ROWS) - 1;
}

static void put(Painter *painter, uint8_t row, uint8_t column, GridCell cell)
{
    queue_push(&painter->codes, grid_character(cell));
    painter->shown[row][column] = cell;
    if (++painter->column == GRID_COLUMNS)
        painter->row = UNKNOWN;
}

static uint8_t used_length(const GridCell *cells)
{
    uint8_t length = GRID_COLUMNS;
    while (length > 0 && cells[length - 1] == 0)
        length--;
    return length;
}

static bool can_pass_over(const Painter *painter, uint8_t row, uint8_t column)
{
    return painter->row == row && painter->column < column &&
           column - painter->column <= CHEAPER_THAN_A_MOVE &&
           grid_look(painter->shown[row][painter->column]) == painter->look;
}

/* Paints the row's first difference. The screen's very last cell stays blank, since printing there may
 * scroll. */
static bool paint_in_row(Painter *painter, const Dialect *dialect, uint8_t row, const GridCell *cells)
{
    GridCell wanted[GRID_COLUMNS];
    memcpy(wanted, cells, sizeof wanted);
    if (row == GRID_LAST_ROW)
        wanted[GRID_LAST_COLUMN] = 0;
    if (memcmp(wanted, painter->shown[row], sizeof wanted) == 0)
        return false;
    uint8_t column = 0;
    while (wanted[column] == painter->shown[row][column])
        column++;
    if (used_length(wanted) <= column) {
        erase_from(painter, dialect, row, column);
    } else {
        column = can_pass_over(painter, row, column) ? painter->column : column;
        move(painter, dialect, row, column);
        set_look(painter, dialect, grid_look(wanted[column]));
        put(painter, row, column, wanted[column]);
    }
    return true;
}

static void show_cursor(Painter *painter, const Dialect *dialect, bool hidden)
{
    if (painter->cursor_hidden != hidden && dialect->hide_cursor)
        send(painter, hidden ? dialect->hide_cursor : dialect->show_cursor);
    painter->cursor_hidden = hidden;
}

bool painter_paint(Painter *painter, Grid *grid, const Dialect *dialect)
{
    if (grid->event != GRID_NOTHING) {
        follow_event(painter, grid, dialect);
        return true;
    }
    for (uint8_t row = 0; grid->changed_rows; row++) {
        if (grid->changed_rows >> row & 1 && paint_in_row(painter, dialect, row, grid->cells[row]))
            return true;
        grid->changed_rows &= ~(1u << row);
    }
    if (grid->bell)
        send(painter, "\a");
    grid->bell = false;
    if (can_pass_over(painter, grid->row, grid->column)) {
        put(painter, grid->row, painter->column, painter->shown[grid->row][painter->column]);
        return true;
    }
    move(painter, dialect, grid->row, grid->column);
    show_cursor(painter, dialect, grid->cursor_hidden);
    return painter->codes.count > 0;
}

void painter_begin(Painter *painter, Grid *grid, const Dialect *dialect)
{
    send(painter, dialect->recover);
    painter->look = UNKNOWN;
    painter->cursor_hidden = !grid->cursor_hidden;
    grid->event = GRID_CLEARED;
    grid->bell = false;
}

void painter_end(Painter *painter, const Dialect *dialect)
{
    send_plainly(painter, dialect, "");
    show_cursor(painter, dialect, false);
}

void painter_state(Painter *painter, State *state)
{
    for (uint32_t row = 0; row < GRID_ROWS; row++)
        state_words(state, painter->shown[row], GRID_COLUMNS);
    state_u8(state, &painter->row);
    state_u8(state, &painter->column);
    state_u8(state, &painter->look);
    state_bool(state, &painter->cursor_hidden);
    queue_state(&painter->codes, state);
}
