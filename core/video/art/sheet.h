/* Glyphs as text art. To add one, put its character in a strip's heading and draw it underneath, one space
 * after its neighbour. */
#ifndef CORE_VIDEO_ART_SHEET_H
#define CORE_VIDEO_ART_SHEET_H

#include "core/video/art/glyph.h"

#include <stdbool.h>
#include <stddef.h>

enum { SHEET_MAX_LINES = 12 };

typedef struct Strip {
    const uint_least16_t *heading;
    const char *lines[SHEET_MAX_LINES]; /* '#' is a lit dot; the first line is the top of a capital */
} Strip;

typedef struct Sheet {
    const Strip *strips;
    size_t strip_count;
    uint8_t width, height; /* of each drawing */
} Sheet;

extern const Sheet letters_3x5, letters_5x7, letters_7x8, letters_7x9;
extern const Sheet symbols_5x7, symbols_7x8, marks_5x2, marks_7x2;

/* Adds the drawing to `glyph`, with its corner at this dot. False if the sheet has none. */
bool sheet_stamp(const Sheet *sheet, uint16_t code, Glyph *glyph, int32_t left, int32_t top);

#endif
