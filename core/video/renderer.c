/* Each cell is reduced to its "look", one word that holds all that decides its dots, and is drawn when its
 * look differs from the last. What a look cannot hold (the dots beneath, a custom glyph, the cursor's shape)
 * makes the renderer forget the looks concerned. */
#include "core/video/renderer.h"

#include "core/base/bytes.h"
#include "core/video/palette.h"

#include <string.h>

/* A look is the glyph's code, then its style, then these, then its colours. No look is 0, which stands for
 * one forgotten. */
enum {
    LOOK_STYLE_SHIFT = 16,
    LOOK_CURSOR = 1 << 24,
    LOOK_OVERLAY = 1 << 25,
    LOOK_KNOWN = 1 << 26,
    LOOK_COLOURS_SHIFT = 32
};

enum { BRIGHTNESS_SHIFT = 5, BRIGHTNESSES = 4, RUN_MASK = (1 << RENDERER_RUN) - 1, FULL = 255 };
enum { BLACK = 0x000000, OVERLAY_PAPER = 0x182430, OVERLAY_INK = 0xF4F8FF };

static const uint32_t phosphor_colours[] = {
    [PHOSPHOR_WHITE] = 0xF4F8FF, [PHOSPHOR_GREEN] = 0x48FF70, [PHOSPHOR_AMBER] = 0xFFBC28};

/* Normal, half, quarter and bold, as the eye sees them: half the beam is well over half the pixel value. */
static const uint8_t brightnesses[BRIGHTNESSES] = {218, 142, 96, FULL};

static uint32_t blend(uint32_t paper, uint32_t ink, uint32_t share)
{
    uint32_t colour = 0;
    for (uint32_t shift = 0; shift < 24; shift += 8)
        colour |= ((paper >> shift & FULL) * (FULL - share) + (ink >> shift & FULL) * share) / FULL << shift;
    return colour;
}

static void mix_ink(Ink *ink, uint32_t paper, uint32_t colour, uint32_t brightness)
{
    uint32_t lit = blend(paper, colour, brightness);
    for (uint32_t run = 0; run <= RUN_MASK; run++)
        for (uint32_t dot = 0; dot < RENDERER_RUN; dot++)
            ink->runs[run][dot] = run >> dot & 1 ? lit : paper;
}

static void mix_colours(Renderer *renderer)
{
    uint32_t colour = phosphor_colours[renderer->phosphor];
    for (uint32_t i = 0; i < BRIGHTNESSES; i++) {
        mix_ink(&renderer->inks[i], BLACK, colour, brightnesses[i]);
        mix_ink(&renderer->inks[BRIGHTNESSES + i], OVERLAY_PAPER, OVERLAY_INK, brightnesses[i]);
    }
    mix_ink(&renderer->mask, BLACK, UINT32_MAX, FULL);
    for (uint32_t level = 0; level <= UINT8_MAX; level++)
        renderer->levels[level] =
            blend(BLACK, colour, level < SCREEN_FULL_LEVEL ? level * FULL / SCREEN_FULL_LEVEL : FULL);
}

static bool same_setup(const Renderer *renderer, const Screen *screen, Phosphor phosphor)
{
    return renderer->cell_width && renderer->face == screen->face && renderer->phosphor == phosphor &&
           renderer->asked_columns == screen->columns && renderer->asked_rows == screen->rows &&
           renderer->has_dots == screen->has_dots && renderer->in_colour == screen->in_colour;
}

static void set_up(Renderer *renderer, Screen *screen, Phosphor phosphor)
{
    renderer->face = screen->face;
    renderer->phosphor = phosphor;
    renderer->has_dots = screen->has_dots;
    renderer->in_colour = screen->in_colour;
    renderer->asked_columns = screen->columns;
    renderer->asked_rows = screen->rows;
    renderer->columns = clamp(screen->columns, 0, SCREEN_COLUMNS);
    renderer->rows = clamp(screen->rows, 0, SCREEN_MAX_ROWS);
    renderer->cell_width = font_width(screen->face);
    renderer->cell_height = font_height(screen->face);
    renderer->width = (uint32_t)renderer->columns * renderer->cell_width;
    renderer->height = (uint32_t)renderer->rows * renderer->cell_height;
    mix_colours(renderer);
    memset(renderer->looks, 0, sizeof renderer->looks);
    memset(renderer->text, ' ', sizeof renderer->text);
    memset(renderer->cached_codes, 0, sizeof renderer->cached_codes);
    renderer->cached_glyphs[0] = (Glyph){{0}};
    screen->changed_rows = UINT32_MAX;
    screen->dots_changed = true;
}

static bool is_custom(uint16_t code)
{
    return code >= GLYPH_CUSTOM && code < GLYPH_CUSTOM + GLYPH_CUSTOM_COUNT;
}

static const Glyph *find_glyph(Renderer *renderer, uint16_t code)
{
    if (is_custom(code))
        return &renderer->custom[code - GLYPH_CUSTOM];
    /* Latin letters have slots to themselves; all the rest share the upper half. */
    enum { HALF = RENDERER_CACHED_GLYPHS / 2 };
    uint32_t slot = code < HALF ? code : HALF + (code + (code >> 9) * 37U) % HALF;
    if (renderer->cached_codes[slot] != code) {
        renderer->cached_codes[slot] = code;
        font_glyph(renderer->face, code, &renderer->cached_glyphs[slot]);
    }
    return &renderer->cached_glyphs[slot];
}

static void reverse_lines(Glyph *glyph, uint32_t first, uint32_t last)
{
    for (uint32_t y = first; y <= last && y < GLYPH_MAX_LINES; y++)
        glyph->lines[y] ^= UINT16_MAX;
}

static Glyph styled_glyph(Renderer *renderer, uint32_t look)
{
    uint32_t style = look >> LOOK_STYLE_SHIFT;
    Glyph glyph = *find_glyph(renderer, (uint16_t)look);
    if (style & STYLE_UNDERLINE)
        glyph.lines[font_underline(renderer->face)] = UINT16_MAX;
    if (style & STYLE_REVERSE)
        reverse_lines(&glyph, 0, GLYPH_MAX_LINES - 1);
    if (look & LOOK_CURSOR)
        reverse_lines(&glyph, renderer->cursor.first_line, renderer->cursor.last_line);
    return glyph;
}

static inline void paint_runs(uint32_t *pixels, size_t pitch, const Glyph *glyph, size_t height,
                              const Ink *ink, size_t width)
{
    for (const uint16_t *line = glyph->lines; line < glyph->lines + height; line++, pixels += pitch) {
        uint32_t dots = *line;
        memcpy(pixels, ink->runs[dots & RUN_MASK], clamp((int32_t)width, 0, RENDERER_RUN) * sizeof *pixels);
        if (width > RENDERER_RUN)
            pixels[RENDERER_RUN] = ink->runs[dots >> RENDERER_RUN & 1][0];
    }
}

/* Each width of cell is a constant in a call of its own, so that its copies become plain moves. */
static void paint_glyph(const Renderer *renderer, uint32_t *pixels, const Glyph *glyph, const Ink *ink)
{
    size_t pitch = renderer->width, height = renderer->cell_height;
    switch (renderer->cell_width) {
    case 7: paint_runs(pixels, pitch, glyph, height, ink, 7); break;
    case 8: paint_runs(pixels, pitch, glyph, height, ink, 8); break;
    default: paint_runs(pixels, pitch, glyph, height, ink, 9); break;
    }
}

static void paint_lit_dots(const Renderer *renderer, uint32_t *pixels, const Glyph *glyph, uint32_t colour)
{
    uint32_t inside = (1U << renderer->cell_width) - 1;
    for (size_t y = 0; y < renderer->cell_height; y++, pixels += renderer->width)
        for (uint32_t dots = glyph->lines[y] & inside, x = 0; dots; dots >>= 1, x++)
            if (dots & 1)
                pixels[x] = colour;
}

/* There are too many pairs of colours for each to have an Ink. */
static void paint_in_colours(const Renderer *renderer, uint32_t *pixels, const Glyph *glyph, uint64_t look)
{
    uint8_t colours = (uint8_t)(look >> LOOK_COLOURS_SHIFT), style = (uint8_t)(look >> LOOK_STYLE_SHIFT);
    ColourPair pair = renderer->in_colour ? palette_colours(colours, style) : palette_levels(colours, style);
    if (!renderer->in_colour)
        pair = (ColourPair){blend(BLACK, phosphor_colours[renderer->phosphor], pair.ink),
                            blend(BLACK, phosphor_colours[renderer->phosphor], pair.paper)};
    size_t pitch = renderer->width, width = renderer->cell_width, height = renderer->cell_height;
    for (const uint16_t *line = glyph->lines; line < glyph->lines + height; line++, pixels += pitch) {
        uint32_t run[RENDERER_RUN];
        for (size_t dot = 0; dot < RENDERER_RUN; dot++)
            run[dot] = pair.paper ^ (renderer->mask.runs[*line & RUN_MASK][dot] & (pair.paper ^ pair.ink));
        memcpy(pixels, run, sizeof run - sizeof *run);
        if (width >= RENDERER_RUN)
            pixels[RENDERER_RUN - 1] = run[RENDERER_RUN - 1];
        if (width > RENDERER_RUN)
            pixels[RENDERER_RUN] = *line >> RENDERER_RUN & 1 ? pair.ink : pair.paper;
    }
}

static void draw_cell(Renderer *renderer, uint32_t row, uint32_t column, uint64_t look)
{
    uint32_t *pixels =
        renderer->pixels + row * renderer->cell_height * renderer->width + column * renderer->cell_width;
    uint32_t brightness = (look >> LOOK_STYLE_SHIFT & STYLE_BRIGHTNESS) >> BRIGHTNESS_SHIFT;
    const Ink *ink = &renderer->inks[look & LOOK_OVERLAY ? BRIGHTNESSES + brightness : brightness];
    Glyph glyph = styled_glyph(renderer, (uint32_t)look);
    if (look >> LOOK_STYLE_SHIFT & STYLE_COLOURED)
        paint_in_colours(renderer, pixels, &glyph, look);
    else if (!renderer->has_dots || look & LOOK_OVERLAY)
        paint_glyph(renderer, pixels, &glyph, ink);
    else
        paint_lit_dots(renderer, pixels, &glyph, ink->runs[1][0]);
}

static void draw_dots(Renderer *renderer, uint32_t row)
{
    const uint32_t *levels = renderer->levels;
    size_t width = renderer->width;
    for (size_t y = row * renderer->cell_height, end = y + renderer->cell_height; y < end; y++) {
        const uint8_t *dots = renderer->dots[y];
        uint32_t *pixels = renderer->pixels + y * width;
        size_t x = 0;
        for (; x + 4 <= width; x += 4) {
            pixels[x] = levels[dots[x]];
            pixels[x + 1] = levels[dots[x + 1]];
            pixels[x + 2] = levels[dots[x + 2]];
            pixels[x + 3] = levels[dots[x + 3]];
        }
        for (; x < width; x++)
            pixels[x] = levels[dots[x]];
    }
}

static uint32_t look_of(Cell cell, bool blink_dark)
{
    uint32_t glyph = cell.glyph == ' ' ? 0 : cell.glyph, style = cell.style & ~(uint32_t)STYLE_BLINK;
    if (cell.style & (blink_dark ? STYLE_HIDDEN | STYLE_BLINK : STYLE_HIDDEN)) {
        glyph = 0;
        style &= STYLE_REVERSE | STYLE_BRIGHTNESS | STYLE_COLOURED;
    }
    return LOOK_KNOWN | style << LOOK_STYLE_SHIFT | glyph;
}

/* Works out a row's looks, and takes note of its text and of whether it blinks. */
static void read_row(Renderer *renderer, const Screen *screen, const Overlay *overlay, uint32_t row,
                     uint64_t *looks)
{
    uint32_t styles = 0, columns = renderer->columns;
    bool blink_dark = screen->blink_dark;
    for (uint32_t column = 0; column < columns; column++) {
        Cell cell = screen->cells[row][column];
        bool readable = cell.text > ' ' && cell.text <= '~' && !(cell.style & STYLE_HIDDEN);
        renderer->text[row][column] = readable ? cell.text : ' ';
        looks[column] = look_of(cell, blink_dark);
        styles |= cell.style;
    }
    for (uint32_t column = 0; styles & STYLE_COLOURED && column < columns; column++)
        if (screen->cells[row][column].style & STYLE_COLOURED)
            looks[column] |= (uint64_t)screen->colours[row][column] << LOOK_COLOURS_SHIFT;
    renderer->blinking_rows &= ~(1U << row);
    if (styles & STYLE_BLINK)
        renderer->blinking_rows |= 1U << row;
    if (screen->cursor.shown && screen->cursor.row == row && screen->cursor.column < columns)
        looks[screen->cursor.column] |= LOOK_CURSOR;
    for (uint32_t column = 0; overlay && column < columns; column++)
        if (overlay->cells[row][column].glyph)
            looks[column] = look_of(overlay->cells[row][column], false) | LOOK_OVERLAY;
}

/* Over dots a row is drawn whole, as a glyph there has no paper to wipe out the last one. */
static bool draw_row(Renderer *renderer, const Screen *screen, const Overlay *overlay, uint32_t row)
{
    uint64_t looks[SCREEN_COLUMNS], *drawn = renderer->looks[row];
    size_t size = renderer->columns * sizeof looks[0];
    read_row(renderer, screen, overlay, row, looks);
    if (memcmp(looks, drawn, size) == 0)
        return false;
    if (renderer->has_dots)
        draw_dots(renderer, row);
    for (uint32_t column = 0; column < renderer->columns; column++)
        if (looks[column] != (renderer->has_dots ? LOOK_KNOWN : drawn[column]))
            draw_cell(renderer, row, column, looks[column]);
    memcpy(drawn, looks, size);
    return true;
}

/* Each of the `follow` functions copies something from the screen, and returns the rows that this affects. */
static uint32_t follow_cursor(Renderer *renderer, const Cursor *cursor)
{
    Cursor *old = &renderer->cursor;
    uint32_t rows = 0;
    if (memcmp(old, cursor, sizeof *old) == 0)
        return 0;
    if (old->shown && old->row < renderer->rows && old->column < renderer->columns) {
        renderer->looks[old->row][old->column] = 0;
        rows |= 1U << old->row;
    }
    if (cursor->shown && cursor->row < renderer->rows)
        rows |= 1U << cursor->row;
    *old = *cursor;
    return rows;
}

static uint32_t follow_dots(Renderer *renderer, const Screen *screen)
{
    uint32_t rows = 0;
    for (uint32_t y = 0; y < renderer->height; y++) {
        if (memcmp(renderer->dots[y], screen->dots[y], renderer->width) == 0)
            continue;
        memcpy(renderer->dots[y], screen->dots[y], renderer->width);
        renderer->looks[y / renderer->cell_height][0] = 0;
        rows |= 1U << y / renderer->cell_height;
    }
    return rows;
}

static uint32_t follow_custom_glyphs(Renderer *renderer, const Screen *screen)
{
    if (memcmp(renderer->custom, screen->custom, sizeof renderer->custom) == 0)
        return 0;
    memcpy(renderer->custom, screen->custom, sizeof renderer->custom);
    memset(renderer->looks, 0, sizeof renderer->looks);
    return UINT32_MAX;
}

static uint32_t follow_overlay(Renderer *renderer, const Overlay *overlay)
{
    uint32_t rows = renderer->has_overlay == (overlay != NULL) ? 0 : UINT32_MAX;
    renderer->has_overlay = overlay != NULL;
    for (uint32_t row = 0; overlay && row < SCREEN_MAX_ROWS; row++) {
        if (memcmp(renderer->overlay.cells[row], overlay->cells[row], sizeof overlay->cells[row]) == 0)
            continue;
        memcpy(renderer->overlay.cells[row], overlay->cells[row], sizeof overlay->cells[row]);
        rows |= 1U << row;
    }
    return rows;
}

bool renderer_draw(Renderer *renderer, Screen *screen, const Overlay *overlay, Phosphor phosphor)
{
    bool changed = !same_setup(renderer, screen, phosphor);
    if (changed)
        set_up(renderer, screen, phosphor);

    uint32_t rows =
        screen->changed_rows | follow_cursor(renderer, &screen->cursor) | follow_overlay(renderer, overlay);
    if (screen->custom_changed || changed)
        rows |= follow_custom_glyphs(renderer, screen);
    if (screen->has_dots && screen->dots_changed)
        rows |= follow_dots(renderer, screen);
    if (renderer->blink_dark != screen->blink_dark)
        rows |= renderer->blinking_rows;
    renderer->blink_dark = screen->blink_dark;
    screen->changed_rows = 0;
    screen->custom_changed = screen->dots_changed = false;

    for (uint32_t row = 0; row < renderer->rows && rows >> row; row++)
        if (rows >> row & 1)
            changed |= draw_row(renderer, screen, overlay, row);
    return changed;
}
