#include "machines/p2000c/terminal/text.h"

#include "core/base/bytes.h"

#include <string.h>

enum { TAB_WIDTH = 8, ALL_ROWS = (1 << P2C_ROWS) - 1 };

static uint32_t row_start(const P2cText *text, uint32_t row)
{
    return row * p2c_text_columns(text);
}

/* A range of cells, or of rows, always leaves out its `end`. */
static void mark_changed(P2cText *text, uint32_t first, uint32_t end)
{
    uint32_t columns = p2c_text_columns(text);
    text->changed_rows |= (1U << (end + columns - 1) / columns) - (1U << first / columns);
}

static void erase(P2cText *text, uint32_t first, uint32_t end)
{
    memset(text->codes + first, ' ', end - first);
    memset(text->attributes + first, P2C_NORMAL, end - first);
    mark_changed(text, first, end);
}

static void move_cells(P2cText *text, uint32_t to, uint32_t from, uint32_t count)
{
    memmove(text->codes + to, text->codes + from, count);
    memmove(text->attributes + to, text->attributes + from, count);
    mark_changed(text, to, to + count);
}

static void open_gap(P2cText *text, uint32_t first, uint32_t end, uint32_t size)
{
    move_cells(text, first + size, first, end - first - size);
    erase(text, first, first + size);
}

static void close_gap(P2cText *text, uint32_t first, uint32_t end, uint32_t size)
{
    move_cells(text, first, first + size, end - first - size);
    erase(text, end - size, end);
}

/* The cursor's area is the locked one that it is in, or else the free rows around it. */
static uint32_t area_first_row(const P2cText *text)
{
    uint32_t row = text->row;
    while (row > 0 && text->areas[row - 1] == text->areas[text->row])
        row--;
    return row;
}

static uint32_t area_end_row(const P2cText *text)
{
    uint32_t row = text->row + 1U;
    while (row < p2c_text_rows(text) && text->areas[row] == text->areas[text->row])
        row++;
    return row;
}

static uint32_t area_end(const P2cText *text)
{
    return row_start(text, area_end_row(text));
}

static uint32_t line_end(const P2cText *text)
{
    return row_start(text, text->row + 1U);
}

static uint32_t screen_end(const P2cText *text)
{
    return row_start(text, p2c_text_rows(text));
}

static void scroll_up(P2cText *text)
{
    close_gap(text, row_start(text, area_first_row(text)), area_end(text), p2c_text_columns(text));
}

static void scroll_down(P2cText *text)
{
    open_gap(text, row_start(text, area_first_row(text)), area_end(text), p2c_text_columns(text));
}

void p2c_text_go_to(P2cText *text, int32_t row, int32_t column)
{
    text->row = clamp(row, 0, (int32_t)p2c_text_rows(text) - 1);
    text->column = clamp(column, 0, (int32_t)p2c_text_columns(text) - 1);
}

static void go_to_cell(P2cText *text, uint32_t cell)
{
    uint32_t columns = p2c_text_columns(text);
    p2c_text_go_to(text, (int32_t)(cell / columns), (int32_t)(cell % columns));
}

static void home(P2cText *text)
{
    text->row = text->column = 0;
}

static void end_of_page(P2cText *text)
{
    go_to_cell(text, screen_end(text) - 1);
}

static void carriage_return(P2cText *text)
{
    text->column = 0;
}

static void cursor_down(P2cText *text)
{
    if (!text->areas[text->row] && text->row + 1U == area_end_row(text))
        scroll_up(text);
    else
        p2c_text_go_to(text, text->row + 1, text->column);
}

static void cursor_up(P2cText *text)
{
    text->row = (uint8_t)((text->row ? text->row : p2c_text_rows(text)) - 1);
}

static void cursor_forward(P2cText *text)
{
    if (++text->column < p2c_text_columns(text))
        return;
    text->column = 0;
    cursor_down(text);
}

static void cursor_back(P2cText *text)
{
    if (p2c_text_cursor(text))
        go_to_cell(text, p2c_text_cursor(text) - 1);
}

static void tab(P2cText *text)
{
    while (text->column + 1U < p2c_text_columns(text))
        if (text->tabs[++text->column])
            return;
}

static void back_tab(P2cText *text)
{
    while (text->column)
        if (text->tabs[--text->column])
            return;
}

static void clear_screen(P2cText *text)
{
    erase(text, 0, screen_end(text));
    home(text);
}

static void unlock_all(P2cText *text)
{
    memset(text->areas, 0, sizeof text->areas);
}

static void unlock_area(P2cText *text)
{
    uint32_t first = area_first_row(text);
    memset(text->areas + first, 0, area_end_row(text) - first);
}

void p2c_text_lock(P2cText *text, uint32_t rows)
{
    for (uint32_t row = text->row; row < text->row + rows && row < p2c_text_rows(text); row++)
        text->areas[row] = (uint8_t)(text->row + 1);
}

void p2c_text_put(P2cText *text, uint8_t code)
{
    uint32_t cell = p2c_text_cursor(text);
    if (text->insert != P2C_OVERWRITE)
        open_gap(text, cell, text->insert == P2C_INSERT_IN_LINE ? line_end(text) : area_end(text), 1);
    text->codes[cell] = code;
    text->attributes[cell] = text->attribute;
    text->changed_rows |= 1U << text->row;
    cursor_forward(text);
}

void p2c_text_control(P2cText *text, uint8_t code)
{
    static void (*const actions[])(P2cText *) = {
        [0x01] = home,        [0x04] = end_of_page, [0x06] = cursor_forward, [0x08] = cursor_back,
        [0x09] = tab,         [0x0A] = cursor_down, [0x0C] = clear_screen,   [0x0D] = carriage_return,
        [0x15] = cursor_back, [0x1A] = cursor_up};
    if (code < COUNT(actions) && actions[code])
        actions[code](text);
}

void p2c_text_escape(P2cText *text, uint8_t letter)
{
    uint32_t cursor = p2c_text_cursor(text), columns = p2c_text_columns(text);
    switch (letter) {
    case 'K': erase(text, cursor, line_end(text)); break;
    case 'k': erase(text, cursor, screen_end(text)); break;
    case 'S': scroll_up(text); break;
    case 'T': scroll_down(text); break;
    case 'I': text->tabs[text->column] = true; break;
    case 'G': text->tabs[text->column] = false; break;
    case 'g': memset(text->tabs, false, sizeof text->tabs); break;
    case 'i': back_tab(text); break;
    case 'L': open_gap(text, row_start(text, text->row), area_end(text), columns); break;
    case 'l': close_gap(text, row_start(text, text->row), area_end(text), columns); break;
    case 'Q': text->insert = P2C_INSERT_IN_LINE; break;
    case 'N': text->insert = P2C_INSERT_WRAPPING; break;
    case 'R': text->insert = P2C_OVERWRITE; break;
    case 'P': close_gap(text, cursor, line_end(text), 1); break;
    case 'O': close_gap(text, cursor, area_end(text), 1); break;
    case 'a': unlock_area(text); break;
    case 'u': unlock_all(text); break;
    default: break;
    }
}

void p2c_text_narrow(P2cText *text)
{
    uint32_t cursor = p2c_text_cursor(text);
    text->narrow = true;
    text->changed_rows = ALL_ROWS;
    go_to_cell(text, cursor);
    unlock_all(text);
}

void p2c_text_widen(P2cText *text)
{
    text->narrow = false;
    clear_screen(text);
    unlock_all(text);
}

void p2c_text_reset(P2cText *text)
{
    p2c_text_widen(text);
    text->attribute = P2C_NORMAL;
    text->insert = P2C_OVERWRITE;
    for (uint32_t column = 0; column < P2C_COLUMNS; column++)
        text->tabs[column] = column % TAB_WIDTH == 0;
}

void p2c_text_state(P2cText *text, State *state)
{
    state_bytes(state, text->codes, sizeof text->codes);
    state_bytes(state, text->attributes, sizeof text->attributes);
    state_bytes(state, text->areas, sizeof text->areas);
    state_bytes(state, text->tabs, sizeof text->tabs);
    state_u8(state, &text->row);
    state_u8(state, &text->column);
    state_u8(state, &text->attribute);
    text->insert = (P2cInsert)state_field(state, text->insert, P2C_INSERT_WRAPPING);
    state_bool(state, &text->narrow);
    state_require(state, text->row < p2c_text_rows(text) && text->column < p2c_text_columns(text),
                  "the cursor is off the screen");
    if (state_loaded(state))
        text->changed_rows = ALL_ROWS;
}
