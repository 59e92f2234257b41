/* Turns a Screen into a picture. It redraws only the cells that differ from what it last drew, yet the
 * picture depends on its arguments alone, never on what came before. Scan lines and afterglow are left to
 * the frontend's shaders. */
#ifndef CORE_VIDEO_RENDERER_H
#define CORE_VIDEO_RENDERER_H

#include "core/video/overlay.h"

#include <stddef.h>

enum { RENDERER_CACHED_GLYPHS = 1024, RENDERER_INKS = 8, RENDERER_RUN = 8 };

/* Two colours, as every run of eight dots that they can make. */
typedef struct Ink {
    uint32_t runs[1 << RENDERER_RUN][RENDERER_RUN];
} Ink;

/* All zero is a renderer that has drawn nothing. It is large: keep it off the stack. */
typedef struct Renderer {
    /* The picture: XRGB8888, `width` pixels from one line to the next. */
    uint32_t width, height;
    uint32_t pixels[SCREEN_MAX_WIDTH * SCREEN_MAX_HEIGHT];

    /* The text as a person sees it, without the overlay: printable ASCII, and spaces beyond the screen's own
     * rows and columns. Blinking text stays. */
    uint8_t text[SCREEN_MAX_ROWS][SCREEN_COLUMNS];

    /* The rest is private: what the picture was drawn from, and tables. */
    FontFace face;
    Phosphor phosphor;
    uint8_t asked_columns, asked_rows, columns, rows, cell_width, cell_height;
    bool has_dots, in_colour, has_overlay, blink_dark;
    Cursor cursor;
    Overlay overlay;
    Glyph custom[GLYPH_CUSTOM_COUNT];
    uint32_t blinking_rows;
    uint64_t looks[SCREEN_MAX_ROWS][SCREEN_COLUMNS];
    uint8_t dots[SCREEN_MAX_HEIGHT][SCREEN_MAX_WIDTH];
    uint32_t levels[UINT8_MAX + 1];
    Ink inks[RENDERER_INKS], mask;
    uint16_t cached_codes[RENDERER_CACHED_GLYPHS];
    Glyph cached_glyphs[RENDERER_CACHED_GLYPHS];
} Renderer;

/* Brings the picture and the text up to date, and clears the screen's marks of change. `overlay` may be NULL.
 * False when the picture is the same as before. */
bool renderer_draw(Renderer *renderer, Screen *screen, const Overlay *overlay, Phosphor phosphor);

#endif
