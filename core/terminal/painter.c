#include "core/terminal/painter.h"

#include <string.h>

enum { UNKNOWN = 0xFF, CHEAPER_THAN_A_MOVE = 3 };

static void send(Painter *painter, const char *code)
{
    for (; *code; code++)
        queue_push(&painter->codes, (uint8_t)*code);
}

static void move(Painter *painter, const NativeCodes *native, uint8_t row, uint8_t column)
{
    char code[NATIVE_CODE_SIZE] = "\r";
    if (painter->row == row && painter->column == column)
        return;
    if (painter->row != row || column != 0)
        native->move(code, row, column);
    send(painter, code);
    painter->row = row;
    painter->column = column;
    if (native->moves_may_end_attributes && painter->attributes != 0)
        painter->attributes = UNKNOWN;
}

static void set_attributes(Painter *painter, const NativeCodes *native, uint8_t attributes)
{
    char code[NATIVE_CODE_SIZE];
    if (painter->attributes == attributes)
        return;
    native->set_attributes(code, attributes);
    send(painter, code);
    painter->attributes = attributes;
}

/* Erasing and scrolling may fill with the current attributes. */
static void send_plainly(Painter *painter, const NativeCodes *native, const char *code)
{
    set_attributes(painter, native, 0);
    send(painter, code);
}

static void erase_from(Painter *painter, const NativeCodes *native, uint8_t row, uint8_t column)
{
    move(painter, native, row, column);
    send_plainly(painter, native, native->erase_line);
    memset(&painter->shown[row][column], 0, (size_t)(GRID_COLUMNS - column) * sizeof(GridCell));
}

static void shift_rows(Painter *painter, const NativeCodes *native, uint8_t row, bool up)
{
    bool scrolls = up && row == 0;
    const char *code = scrolls ? "\n" : up ? native->delete_line : native->insert_line;
    if (!code)
        return;
    move(painter, native, scrolls ? GRID_LAST_ROW : row, 0);
    send_plainly(painter, native, code);
    grid_shift_rows(painter->shown, row, GRID_LAST_ROW, up);
    if (!scrolls)
        painter->row = UNKNOWN;
}

static void follow_event(Painter *painter, Grid *grid, const NativeCodes *native)
{
    if (grid->event == GRID_CLEARED) {
        send_plainly(painter, native, native->clear);
        memset(painter->shown, 0, sizeof painter->shown);
        painter->row = painter->column = 0;
    } else {
        shift_rows(painter, native, grid->event_row, grid->event == GRID_LINE_DELETED);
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
           grid_attributes(painter->shown[row][painter->column]) == painter->attributes;
}

/* Paints the row's first difference. The screen's very last cell stays blank, since printing there may
 * scroll. */
static bool paint_in_row(Painter *painter, const NativeCodes *native, uint8_t row, const GridCell *cells)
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
        erase_from(painter, native, row, column);
    } else {
        column = can_pass_over(painter, row, column) ? painter->column : column;
        move(painter, native, row, column);
        set_attributes(painter, native, grid_attributes(wanted[column]));
        put(painter, row, column, wanted[column]);
    }
    return true;
}

static void show_cursor(Painter *painter, const NativeCodes *native, bool hidden)
{
    if (painter->cursor_hidden != hidden && native->hide_cursor)
        send(painter, hidden ? native->hide_cursor : native->show_cursor);
    painter->cursor_hidden = hidden;
}

bool painter_paint(Painter *painter, Grid *grid, const NativeCodes *native)
{
    if (grid->event != GRID_NOTHING) {
        follow_event(painter, grid, native);
        return true;
    }
    for (uint8_t row = 0; grid->changed_rows; row++) {
        if (grid->changed_rows >> row & 1 && paint_in_row(painter, native, row, grid->cells[row]))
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
    move(painter, native, grid->row, grid->column);
    show_cursor(painter, native, grid->cursor_hidden);
    return painter->codes.count > 0;
}

void painter_begin(Painter *painter, Grid *grid, const NativeCodes *native)
{
    send(painter, native->recover);
    painter->attributes = UNKNOWN;
    painter->cursor_hidden = !grid->cursor_hidden;
    grid->event = GRID_CLEARED;
    grid->bell = false;
}

void painter_end(Painter *painter, const NativeCodes *native)
{
    send_plainly(painter, native, "");
    show_cursor(painter, native, false);
}

void painter_state(Painter *painter, State *state)
{
    for (uint32_t row = 0; row < GRID_ROWS; row++)
        state_words(state, painter->shown[row], GRID_COLUMNS);
    state_u8(state, &painter->row);
    state_u8(state, &painter->column);
    state_u8(state, &painter->attributes);
    state_bool(state, &painter->cursor_hidden);
    queue_state(&painter->codes, state);
}
