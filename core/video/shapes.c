/* Glyphs drawn by rule. Rounded corners are square corners less their corner dot. */
#include "core/video/shapes.h"

enum {
    FIRST_BOX = 0x2500,
    FIRST_BLOCK = 0x2580,
    FIRST_QUADRANT = 0x2596,
    LAST_BLOCK = 0x259F,
    MOSAICS = 64,
    EIGHTHS = 8
};

typedef struct Canvas {
    Glyph *glyph;
    int32_t width, height;
} Canvas;

/* The sides come in opposite pairs. */
typedef enum Side { LEFT, RIGHT, UP, DOWN, SIDES } Side;
enum { NO_ARM = '.', LIGHT = 'l', HEAVY = 'h', DOUBLE = 'd' };

/* The arm on each side of each box-drawing character. */
static const char box_arms[FIRST_BLOCK - FIRST_BOX][SIDES + 1] = {
    "ll..", "hh..", "..ll", "..hh", "ll..", "hh..", "..ll", "..hh", /* ─ ━ │ ┃ ┄ ┅ ┆ ┇ */
    "ll..", "hh..", "..ll", "..hh", ".l.l", ".h.l", ".l.h", ".h.h", /* ┈ ┉ ┊ ┋ ┌ ┍ ┎ ┏ */
    "l..l", "h..l", "l..h", "h..h", ".ll.", ".hl.", ".lh.", ".hh.", /* ┐ ┑ ┒ ┓ └ ┕ ┖ ┗ */
    "l.l.", "h.l.", "l.h.", "h.h.", ".lll", ".hll", ".lhl", ".llh", /* ┘ ┙ ┚ ┛ ├ ┝ ┞ ┟ */
    ".lhh", ".hhl", ".hlh", ".hhh", "l.ll", "h.ll", "l.hl", "l.lh", /* ┠ ┡ ┢ ┣ ┤ ┥ ┦ ┧ */
    "l.hh", "h.hl", "h.lh", "h.hh", "ll.l", "hl.l", "lh.l", "hh.l", /* ┨ ┩ ┪ ┫ ┬ ┭ ┮ ┯ */
    "ll.h", "hl.h", "lh.h", "hh.h", "lll.", "hll.", "lhl.", "hhl.", /* ┰ ┱ ┲ ┳ ┴ ┵ ┶ ┷ */
    "llh.", "hlh.", "lhh.", "hhh.", "llll", "hlll", "lhll", "hhll", /* ┸ ┹ ┺ ┻ ┼ ┽ ┾ ┿ */
    "llhl", "lllh", "llhh", "hlhl", "lhhl", "hllh", "lhlh", "hhhl", /* ╀ ╁ ╂ ╃ ╄ ╅ ╆ ╇ */
    "hhlh", "hlhh", "lhhh", "hhhh", "ll..", "hh..", "..ll", "..hh", /* ╈ ╉ ╊ ╋ ╌ ╍ ╎ ╏ */
    "dd..", "..dd", ".d.l", ".l.d", ".d.d", "d..l", "l..d", "d..d", /* ═ ║ ╒ ╓ ╔ ╕ ╖ ╗ */
    ".dl.", ".ld.", ".dd.", "d.l.", "l.d.", "d.d.", ".dll", ".ldd", /* ╘ ╙ ╚ ╛ ╜ ╝ ╞ ╟ */
    ".ddd", "d.ll", "l.dd", "d.dd", "dd.l", "ll.d", "dd.d", "ddl.", /* ╠ ╡ ╢ ╣ ╤ ╥ ╦ ╧ */
    "lld.", "ddd.", "ddll", "lldd", "dddd", ".l.l", "l..l", "l.l.", /* ╨ ╩ ╪ ╫ ╬ ╭ ╮ ╯ */
    ".ll.", "....", "....", "....", "l...", "..l.", ".l..", "...l", /* ╰ ╱ ╲ ╳ ╴ ╵ ╶ ╷ */
    "h...", "..h.", ".h..", "...h", "lh..", "..lh", "hl..", "..hl", /* ╸ ╹ ╺ ╻ ╼ ╽ ╾ ╿ */
};

/* The right and bottom edges are outside the rectangle. */
static void paint(const Canvas *canvas, int32_t left, int32_t top, int32_t right, int32_t bottom, bool lit)
{
    uint16_t dots = (uint16_t)((1 << right) - (1 << left));
    for (uint16_t *line = canvas->glyph->lines + top; line < canvas->glyph->lines + bottom; line++)
        *line = (uint16_t)(lit ? *line | dots : *line & ~dots);
}

/* A band from one edge to `reach` dots past the centre, `spread` dots to either side of the centre line. */
static void paint_arm(const Canvas *canvas, Side side, int32_t spread, int32_t reach, bool lit)
{
    int32_t x = (canvas->width - 1) / 2, y = (canvas->height - 1) / 2;
    switch (side) {
    case LEFT: paint(canvas, 0, y - spread, x + reach + 1, y + spread + 1, lit); break;
    case RIGHT: paint(canvas, x - reach, y - spread, canvas->width, y + spread + 1, lit); break;
    case UP: paint(canvas, x - spread, 0, x + spread + 1, y + reach + 1, lit); break;
    default: paint(canvas, x - spread, y - reach, x + spread + 1, canvas->height, lit); break;
    }
}

/* An arm runs to the far edge of a wide line across it, but a stem stops at a double line that goes past. */
static int32_t arm_reach(const char *arms, Side side)
{
    const char *across = side < UP ? arms + UP : arms + LEFT;
    if (across[0] == DOUBLE && across[1] == DOUBLE && arms[side] == LIGHT && arms[side ^ 1] == NO_ARM)
        return -1;
    return across[0] == HEAVY || across[0] == DOUBLE || across[1] == HEAVY || across[1] == DOUBLE;
}

static void draw_arms(const Canvas *canvas, const char *arms)
{
    for (Side side = LEFT; side < SIDES; side++)
        if (arms[side] == DOUBLE)
            paint_arm(canvas, side, 1, arm_reach(arms, side), true);
    for (Side side = LEFT; side < SIDES; side++)
        if (arms[side] == DOUBLE)
            paint_arm(canvas, side, 0, 0, false);
    for (Side side = LEFT; side < SIDES; side++)
        if (arms[side] == LIGHT || arms[side] == HEAVY)
            paint_arm(canvas, side, arms[side] == HEAVY, arm_reach(arms, side), true);
}

static void cut_dashes(const Canvas *canvas, int32_t dashes, bool upright)
{
    for (int32_t dash = 1; dash <= dashes; dash++) {
        int32_t end = (upright ? canvas->height : canvas->width) * dash / dashes;
        if (upright)
            paint(canvas, 0, end - 1, canvas->width, end, false);
        else
            paint(canvas, end - 1, 0, end, canvas->height, false);
    }
}

/* Where the diagonal from the top left corner crosses a line. */
static int32_t diagonal(const Canvas *canvas, int32_t y)
{
    return (2 * y + 1) * canvas->width / (2 * canvas->height);
}

static void draw_box(const Canvas *canvas, uint16_t code)
{
    const char *arms = box_arms[code - FIRST_BOX];
    int32_t x = (canvas->width - 1) / 2, y = (canvas->height - 1) / 2;
    draw_arms(canvas, arms);
    if (code >= u'┄' && code <= u'┋')
        cut_dashes(canvas, code < u'┈' ? 3 : 4, arms[UP] != NO_ARM);
    if (code >= u'╌' && code <= u'╏')
        cut_dashes(canvas, 2, arms[UP] != NO_ARM);
    if (code >= u'╭' && code <= u'╰')
        paint(canvas, x, y, x + 1, y + 1, false);
    for (y = 0; y < canvas->height; y++) {
        x = diagonal(canvas, y);
        if (code == u'╲' || code == u'╳')
            paint(canvas, x, y, x + 1, y + 1, true);
        if (code == u'╱' || code == u'╳')
            paint(canvas, canvas->width - 1 - x, y, canvas->width - x, y + 1, true);
    }
}

/* Two blocks to a row, the top left one in bit 0. */
static void draw_mosaic(const Canvas *canvas, uint32_t blocks, int32_t rows)
{
    for (int32_t row = 0; row < rows; row++, blocks >>= 2) {
        int32_t top = canvas->height * row / rows, bottom = canvas->height * (row + 1) / rows;
        paint(canvas, 0, top, canvas->width / 2, bottom, blocks & 1);
        paint(canvas, canvas->width / 2, top, canvas->width, bottom, blocks & 2);
    }
}

static void draw_shade(const Canvas *canvas, uint32_t shade)
{
    static const uint16_t patterns[][2] = {{0x1111, 0x4444}, {0x5555, 0xAAAA}, {0xEEEE, 0xBBBB}};
    for (int32_t y = 0; y < canvas->height; y++)
        canvas->glyph->lines[y] = (uint16_t)(patterns[shade][y % 2] & ((1 << canvas->width) - 1));
}

static void draw_block(const Canvas *canvas, uint16_t code)
{
    static const uint8_t quadrants[] = {4, 8, 1, 13, 9, 7, 11, 2, 6, 14}; /* ▖ ▗ ▘ ▙ ▚ ▛ ▜ ▝ ▞ ▟ */
    int32_t width = canvas->width, height = canvas->height;
    if (code >= FIRST_QUADRANT)
        draw_mosaic(canvas, quadrants[code - FIRST_QUADRANT], 2);
    else if (code == u'▀' || code == u'▔')
        paint(canvas, 0, 0, width, height / (code == u'▀' ? 2 : EIGHTHS), true);
    else if (code == u'▐' || code == u'▕')
        paint(canvas, code == u'▐' ? width / 2 : width - 1, 0, width, height, true);
    else if (code <= u'█')
        paint(canvas, 0, height * (u'█' - code) / EIGHTHS, width, height, true);
    else if (code == u'▏')
        paint(canvas, 0, 0, 1, height, true);
    else if (code < u'▏')
        paint(canvas, 0, 0, width * (u'▐' - code) / EIGHTHS, height, true);
    else
        draw_shade(canvas, (uint32_t)(code - u'░'));
}

static void draw_triangle(const Canvas *canvas, uint16_t code)
{
    bool at_bottom = code == u'◢' || code == u'◣', at_left = code == u'◣' || code == u'◤';
    for (int32_t y = 0; y < canvas->height; y++) {
        int32_t length = diagonal(canvas, at_bottom ? y : canvas->height - 1 - y) + 1;
        int32_t left = at_left ? 0 : canvas->width - length;
        paint(canvas, left, y, left + length, y + 1, true);
    }
}

/* Scan lines 1, 3, 7 and 9 of nine. */
static void draw_scan_line(const Canvas *canvas, int32_t which)
{
    int32_t y = (canvas->height - 1) * (which < 2 ? which : which + 1) / 4;
    paint(canvas, 0, y, canvas->width, y + 1, true);
}

bool shapes_draw(uint16_t code, uint8_t width, uint8_t height, Glyph *glyph)
{
    const Canvas canvas = {glyph, width, height};
    if (code >= FIRST_BOX && code < FIRST_BLOCK)
        draw_box(&canvas, code);
    else if (code >= FIRST_BLOCK && code <= LAST_BLOCK)
        draw_block(&canvas, code);
    else if (code >= u'◢' && code <= u'◥')
        draw_triangle(&canvas, code);
    else if (code >= u'⎺' && code <= u'⎽')
        draw_scan_line(&canvas, code - u'⎺');
    else if (code >= GLYPH_MOSAIC && code < GLYPH_MOSAIC + MOSAICS)
        draw_mosaic(&canvas, (uint32_t)(code - GLYPH_MOSAIC), 3);
    else if (code >= GLYPH_FINE_MOSAIC && code <= GLYPH_FINE_MOSAIC + UINT8_MAX)
        draw_mosaic(&canvas, (uint32_t)(code - GLYPH_FINE_MOSAIC), 4);
    else
        return false;
    return true;
}
