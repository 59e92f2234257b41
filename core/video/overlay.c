/* Drawing on the cells that cover a machine's picture. */
#include "core/video/overlay.h"

/* Takes one character of UTF-8. A broken one, or one beyond 16 bits, reads as a question mark. */
static uint16_t take_character(const uint8_t **text)
{
    uint32_t first = *(*text)++;
    if (first < 0x80)
        return (uint16_t)first;
    uint32_t wanted = first >= 0xE0 ? 2 : 1, found = 0, code = first & (0x3FU >> wanted);
    for (; (**text & 0xC0) == 0x80; found++)
        code = code << 6 | (*(*text)++ & 0x3FU);
    return first >= 0xC2 && first < 0xF0 && found == wanted && code ? (uint16_t)code : '?';
}

static void put(Overlay *overlay, uint32_t row, uint32_t column, uint16_t glyph, uint8_t style)
{
    if (row < SCREEN_MAX_ROWS && column < SCREEN_COLUMNS)
        overlay->cells[row][column] = (Cell){glyph, style, 0};
}

uint32_t overlay_write(Overlay *overlay, uint32_t row, uint32_t column, const char *text, uint8_t style)
{
    for (const uint8_t *next = (const uint8_t *)text; *next;)
        put(overlay, row, column++, take_character(&next), style);
    return column;
}

void overlay_fill(Overlay *overlay, uint32_t row, uint32_t column, uint32_t rows, uint32_t columns,
                  uint16_t glyph, uint8_t style)
{
    for (uint32_t y = 0; y < rows && y < SCREEN_MAX_ROWS; y++)
        for (uint32_t x = 0; x < columns && x < SCREEN_COLUMNS; x++)
            put(overlay, row + y, column + x, glyph, style);
}

void overlay_box(Overlay *overlay, uint32_t row, uint32_t column, uint32_t rows, uint32_t columns,
                 uint8_t style)
{
    if (rows < 2 || columns < 2)
        return;
    overlay_fill(overlay, row, column, rows, columns, u'│', style);
    overlay_fill(overlay, row, column + 1, rows, columns - 2, u'─', style);
    overlay_fill(overlay, row + 1, column + 1, rows - 2, columns - 2, ' ', style);
    put(overlay, row, column, u'╭', style);
    put(overlay, row, column + columns - 1, u'╮', style);
    put(overlay, row + rows - 1, column, u'╰', style);
    put(overlay, row + rows - 1, column + columns - 1, u'╯', style);
}
