/* Reads text art. */
#include "core/video/art/sheet.h"

/* The place of a character among those of a heading, or -1. */
static int32_t place_in(const uint_least16_t *heading, uint16_t code)
{
    for (int32_t place = 0; *heading; heading++) {
        if (*heading == ' ')
            continue;
        if (*heading == code)
            return place;
        place++;
    }
    return -1;
}

bool sheet_stamp(const Sheet *sheet, uint16_t code, Glyph *glyph, int32_t left, int32_t top)
{
    for (const Strip *strip = sheet->strips; strip < sheet->strips + sheet->strip_count; strip++) {
        int32_t place = place_in(strip->heading, code);
        if (place < 0)
            continue;
        for (int32_t y = 0; y < sheet->height && top + y < GLYPH_MAX_LINES; y++)
            for (int32_t x = 0; x < sheet->width; x++)
                if (strip->lines[y][place * (sheet->width + 1) + x] == '#')
                    glyph->lines[top + y] |= (uint16_t)(1 << (left + x));
        return true;
    }
    return false;
}
