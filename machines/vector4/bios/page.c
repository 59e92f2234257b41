#include "machines/vector4/bios/page.h"

#include "core/base/bytes.h"

#include <string.h>

enum { TAB_WIDTH = 8 };

void vector4_page_reset(Vector4Page *page)
{
    *page = (Vector4Page){.row = page->row,
                          .column = page->column,
                          .bottom = VECTOR4_PAGE_ROWS - 1,
                          .right = VECTOR4_PAGE_COLUMNS - 1,
                          .cells = page->cells};
    for (size_t column = TAB_WIDTH; column < VECTOR4_PAGE_COLUMNS; column += TAB_WIDTH)
        page->column_stops[column] = true;
}

void vector4_page_move(Vector4Page *page, int32_t row, int32_t column)
{
    page->row = clamp(row, page->top, page->bottom);
    page->column = clamp(column, page->left, page->right);
    page->wrap_due = false;
}

/* The place of the stop that is `count` stops away; past the end if there is none. */
static int32_t find_stop(const bool *stops, int32_t size, int32_t at, int32_t count)
{
    int32_t step = count < 0 ? -1 : 1;
    while (count) {
        at += step;
        if (at < 0 || at >= size)
            break;
        if (stops[at])
            count -= step;
    }
    return at;
}

void vector4_page_tab(Vector4Page *page, int32_t count)
{
    vector4_page_move(page, page->row,
                      find_stop(page->column_stops, VECTOR4_PAGE_COLUMNS, page->column, count));
}

void vector4_page_vertical_tab(Vector4Page *page, int32_t count)
{
    vector4_page_move(page, find_stop(page->row_stops, VECTOR4_PAGE_ROWS, page->row, count), page->column);
}

static uint8_t *cell_at(const Vector4Page *page, uint32_t row, uint32_t column)
{
    return page->cells + row * VECTOR4_PAGE_COLUMNS + column;
}

static void blank(Vector4Page *page, uint32_t row, uint32_t first, uint32_t last)
{
    memset(cell_at(page, row, first), ' ', last - first + 1);
    page->cells_written += last - first + 1;
}

void vector4_page_scroll(Vector4Page *page, uint32_t first, uint32_t last, uint32_t count)
{
    uint32_t width = page->right - page->left + 1U;
    for (uint32_t row = first; row <= last; row++) {
        if (row + count > last) {
            blank(page, row, page->left, page->right);
        } else {
            memmove(cell_at(page, row, page->left), cell_at(page, row + count, page->left), width);
            page->cells_written += width;
        }
    }
}

void vector4_page_line_feed(Vector4Page *page)
{
    if (page->row == page->bottom)
        vector4_page_scroll(page, page->top, page->bottom, 1);
    vector4_page_move(page, page->row + 1, page->column);
}

/* Shifts the part of the cursor's row that the editing mode picks. */
static void shift(Vector4Page *page, bool leftward, uint32_t count)
{
    uint32_t first = page->edits_backward ? page->left : page->column;
    uint32_t last = page->edits_backward ? page->column : page->right;
    uint32_t width = last - first + 1;
    uint32_t lost = count < width ? count : width;
    uint8_t *cells = cell_at(page, page->row, first);
    memmove(leftward ? cells : cells + lost, leftward ? cells + lost : cells, width - lost);
    memset(leftward ? cells + width - lost : cells, ' ', lost);
    page->cells_written += width;
    page->wrap_due = false;
}

void vector4_page_insert_cells(Vector4Page *page, uint32_t count)
{
    shift(page, page->edits_backward, count);
}

void vector4_page_delete_cells(Vector4Page *page, uint32_t count)
{
    shift(page, !page->edits_backward, count);
}

void vector4_page_put(Vector4Page *page, uint8_t cell)
{
    if (page->wrap_due) {
        page->column = page->left;
        vector4_page_line_feed(page);
    }
    if (page->inserting)
        vector4_page_insert_cells(page, 1);
    *cell_at(page, page->row, page->column) = cell;
    page->cells_written++;
    if (page->inserting && page->edits_backward)
        return; /* the text has moved instead of the cursor */
    if (page->column == page->right)
        page->wrap_due = true;
    else
        page->column++;
}

void vector4_page_erase_line(Vector4Page *page, Vector4Part part)
{
    blank(page, page->row, part == VECTOR4_TO_END ? page->column : page->left,
          part == VECTOR4_FROM_START ? page->column : page->right);
}

void vector4_page_erase_screen(Vector4Page *page, Vector4Part part)
{
    vector4_page_erase_line(page, part);
    for (uint32_t row = page->top; row <= page->bottom; row++)
        if (row < page->row ? part != VECTOR4_TO_END : row > page->row && part != VECTOR4_FROM_START)
            blank(page, row, page->left, page->right);
}

void vector4_page_erase_cells(Vector4Page *page, uint32_t count)
{
    blank(page, page->row, page->column,
          clamp((int32_t)(page->column + count) - 1, page->column, page->right));
}

void vector4_page_state(Vector4Page *page, State *state)
{
    state_u8(state, &page->row);
    state_u8(state, &page->column);
    state_u8(state, &page->top);
    state_u8_upto(state, &page->bottom, VECTOR4_PAGE_ROWS - 1);
    state_u8(state, &page->left);
    state_u8_upto(state, &page->right, VECTOR4_PAGE_COLUMNS - 1);
    state_require(state,
                  page->top <= page->row && page->row <= page->bottom && page->left <= page->column &&
                      page->column <= page->right,
                  "the cursor is outside the active screen");
    state_bool(state, &page->wrap_due);
    state_bool(state, &page->inserting);
    state_bool(state, &page->edits_backward);
    for (size_t i = 0; i < VECTOR4_PAGE_COLUMNS; i++)
        state_bool(state, &page->column_stops[i]);
    for (size_t i = 0; i < VECTOR4_PAGE_ROWS; i++)
        state_bool(state, &page->row_stops[i]);
}
