/* What a machine shows: a grid of character cells, perhaps over a plane of dots. It is drawn from the
 * machine's state, and is no part of a save state. */
#ifndef CORE_VIDEO_SCREEN_H
#define CORE_VIDEO_SCREEN_H

#include "core/video/font.h"

enum {
    SCREEN_COLUMNS = 80,
    SCREEN_MAX_ROWS = 26,
    SCREEN_MAX_WIDTH = 720,
    SCREEN_MAX_HEIGHT = 390,
    SCREEN_FULL_LEVEL = 15 /* the brightest that a dot can be */
};

typedef enum Phosphor { PHOSPHOR_WHITE, PHOSPHOR_GREEN, PHOSPHOR_AMBER } Phosphor;

enum {
    STYLE_REVERSE = 0x01,
    STYLE_UNDERLINE = 0x02,
    STYLE_BLINK = 0x04,
    STYLE_HIDDEN = 0x08,
    /* One of these three at most; with none, a cell has normal brightness. */
    STYLE_HALF = 0x20,
    STYLE_QUARTER = 0x40,
    STYLE_BOLD = 0x60,
    STYLE_BRIGHTNESS = 0x60
};

typedef struct Cell {
    uint16_t glyph; /* a Unicode character, or one of font.h's own codes */
    uint8_t style;
    uint8_t text; /* the ASCII character that scripts read here; 0 reads as a space */
} Cell;

typedef struct Cursor {
    bool shown; /* the machine does the blinking */
    uint8_t row, column;
    uint8_t first_line, last_line; /* the lines of the cell that it reverses */
} Cursor;

typedef struct Screen {
    /* The picture is columns x rows cells of this face, and is shown at 4:3. */
    FontFace face;
    uint8_t columns, rows;

    Cell cells[SCREEN_MAX_ROWS][SCREEN_COLUMNS];
    uint32_t changed_rows; /* the machine sets a bit for each row that it may have changed */
    Cursor cursor;
    bool blink_dark; /* the phase in which blinking cells are dark */

    /* Glyph GLYPH_CUSTOM + n is custom[n]: a character ROM, or a set that a program loads. */
    Glyph custom[GLYPH_CUSTOM_COUNT];
    bool custom_changed;

    /* Brightness of each dot, under the text. */
    bool has_dots, dots_changed;
    uint8_t dots[SCREEN_MAX_HEIGHT][SCREEN_MAX_WIDTH];
} Screen;

/* Makes the screen blank, in this shape, with everything marked as changed. For a draw `afresh`. */
void screen_reset(Screen *screen, FontFace face, uint8_t columns, uint8_t rows);

#endif
