#include "tests/support/cells.h"

#include "tests/support/files.h"

const char *cells_row(const Screen *screen, uint32_t row)
{
    return cells_rows(screen, row, 1);
}

const char *cells_rows(const Screen *screen, uint32_t first, uint32_t count)
{
    char *text = test_alloc((size_t)count * (SCREEN_COLUMNS + 1)), *end = text;
    for (uint32_t row = first; row < first + count; row++) {
        for (const Cell *cell = screen->cells[row]; cell < screen->cells[row] + screen->columns; cell++)
            *end++ = (char)(cell->text ? cell->text : ' ');
        while (end > text && end[-1] == ' ')
            end--;
        *end++ = '|';
    }
    end[-1] = '\0';
    return text;
}

const char *cells_cursor(const Screen *screen)
{
    return test_format("%d,%d", screen->cursor.row, screen->cursor.column);
}
