#include "machines/superbrain2/video.h"

#include "core/base/ascii.h"
#include "machines/superbrain2/options.h"

#include <string.h>

enum {
    ALL_ROWS = (1 << DP8350_ROWS) - 1,
    BLINK_FIELDS = 16,
    SET_SIZE = 128,
    ROM_GLYPH_SIZE = 16,
    CELL_DOTS = 0x7F,
    FULL_BLOCK = 0x2588
};

/* Copies a row from a ring of SB_SCREEN_SIZE bytes. True if that changed it. */
static bool copy_from_ring(uint8_t *row, const uint8_t *ring, uint32_t start)
{
    uint8_t joined[DP8350_COLUMNS];
    const uint8_t *from = ring + start;
    size_t before_end = SB_SCREEN_SIZE - start;
    if (before_end < DP8350_COLUMNS) {
        memcpy(joined, from, before_end);
        memcpy(joined + before_end, ring, DP8350_COLUMNS - before_end);
        from = joined;
    }
    if (!memcmp(row, from, DP8350_COLUMNS))
        return false;
    memcpy(row, from, DP8350_COLUMNS);
    return true;
}

void sb_video_fetch_row(SbVideo *video, const uint8_t *characters, uint32_t row, uint8_t mode)
{
    SbRow *fetched = &video->rows[row];
    uint32_t start = dp8350_fetch_row(&video->crtc, row) & SB_SCREEN_MASK;
    uint32_t cursor = (video->crtc.cursor - start) & SB_SCREEN_MASK;
    bool changed = mode != fetched->mode;
    fetched->mode = mode;
    fetched->cursor = (uint8_t)(cursor < DP8350_COLUMNS ? cursor : DP8350_COLUMNS);
    if (!(mode & SB_ROW_BLANK)) {
        changed |= copy_from_ring(fetched->characters, characters, start);
        changed |= copy_from_ring(fetched->attributes, video->attributes, start);
    }
    video->changed_rows |= (uint32_t)changed << row;
}

/* Our own first set. A control code with no symbol of its own shows as its letter, underlined. */
static Cell own_cell(uint8_t code)
{
    static const uint16_t symbols[' '] = {
        [0x00] = ' ',    [0x02] = 0x2514, [0x03] = 0x2518, [0x04] = 0x252C, [0x05] = 0x2524, [0x06] = 0x251C,
        [0x07] = 0x2534, [0x08] = 0x2500, [0x09] = 0x2502, [0x0A] = 0x253C, [0x0B] = 0x2191, [0x0C] = 0x2192,
        [0x12] = 0x250C, [0x13] = 0x2510, [0x1E] = 0x2196, [0x1F] = 0x21B5};
    if (code >= ' ')
        return (Cell){code == ASCII_DELETE ? FULL_BLOCK : code, 0, code};
    if (symbols[code])
        return (Cell){symbols[code], 0, code};
    return (Cell){(uint16_t)('@' + code), STYLE_UNDERLINE, code};
}

static Glyph rom_or_own_glyph(const World *world, uint32_t set, uint8_t code)
{
    const uint8_t *rom = world->roms[SB_ROM_FIRST_SET + set].bytes;
    Glyph glyph = {0};
    if (!rom)
        font_glyph(FACE_7X10, own_cell(code).glyph, &glyph);
    for (uint32_t line = 0; rom && line < DP8350_ROW_LINES; line++)
        glyph.lines[line] = rom[code * ROM_GLYPH_SIZE + line] & CELL_DOTS;
    return glyph;
}

static Glyph slanted(Glyph glyph)
{
    enum { UPRIGHT_FROM = 3, UPRIGHT_TO = 5 };
    for (uint32_t line = 0; line < DP8350_ROW_LINES; line++) {
        if (line < UPRIGHT_FROM)
            glyph.lines[line] = glyph.lines[line] << 1 & CELL_DOTS;
        else if (line > UPRIGHT_TO)
            glyph.lines[line] >>= 1;
    }
    return glyph;
}

static void load_character_sets(const World *world, Screen *screen)
{
    for (uint32_t code = 0; code < SET_SIZE; code++) {
        Glyph first = rom_or_own_glyph(world, 0, (uint8_t)code);
        screen->custom[code] = first;
        if (world->roms[SB_ROM_SECOND_SET].bytes)
            screen->custom[SET_SIZE + code] = rom_or_own_glyph(world, 1, (uint8_t)code);
        else
            screen->custom[SET_SIZE + code] = code > ' ' ? slanted(first) : first;
    }
    screen->custom_changed = true;
    screen->first_ascii_glyph = world->roms[SB_ROM_FIRST_SET].bytes ? GLYPH_CUSTOM : 0;
}

static Cell generated_cell(const World *world, uint8_t code, bool second_set)
{
    uint8_t fitted = world->options[SB_OPTION_SECOND_SET];
    if (second_set && (world->roms[SB_ROM_SECOND_SET].bytes || fitted == SB_SECOND_SET_ITALIC))
        return (Cell){(uint16_t)(GLYPH_CUSTOM + SET_SIZE + code), 0, code};
    Cell cell = world->roms[SB_ROM_FIRST_SET].bytes ? (Cell){(uint16_t)(GLYPH_CUSTOM + code), 0, code}
                                                    : own_cell(code);
    if (second_set && fitted == SB_SECOND_SET_REVERSE)
        cell.style |= STYLE_REVERSE;
    return cell;
}

static uint8_t style_of(uint8_t attribute)
{
    return (uint8_t)((attribute & SB_ATTRIBUTE_REVERSE ? STYLE_REVERSE : 0) |
                     (attribute & SB_ATTRIBUTE_HALF ? STYLE_HALF : 0) |
                     (attribute & SB_ATTRIBUTE_BLINK ? STYLE_BLINK : 0) |
                     (attribute & SB_ATTRIBUTE_UNDERLINE ? STYLE_UNDERLINE : 0));
}

static Cell cell_of(const World *world, const SbRow *row, uint32_t column)
{
    if (row->mode & SB_ROW_BLANK)
        return (Cell){' ', 0, ' '};
    bool high = row->characters[column] & SB_SECOND_SET_BIT;
    uint8_t code = row->characters[column] & (SET_SIZE - 1);
    if (row->mode & SB_ROW_FIRST_MODEL) {
        Cell cell = generated_cell(world, code, false);
        cell.style |= (high ? STYLE_BLINK : 0) | (row->mode & SB_ROW_UNDERLINE ? STYLE_UNDERLINE : 0);
        return cell;
    }
    Cell cell = generated_cell(world, code, high || row->mode & SB_ROW_SECOND_SET);
    uint8_t style = style_of(row->attributes[column]);
    cell.style = (uint8_t)((cell.style | style) ^ (cell.style & style & STYLE_REVERSE));
    return cell;
}

static void draw_row(const World *world, const SbRow *row, Cell *cells)
{
    for (uint32_t column = 0; column < DP8350_COLUMNS; column++) {
        cells[column] = cell_of(world, row, column);
        if (row->mode & SB_ROW_REVERSE)
            cells[column].style ^= STYLE_REVERSE;
    }
}

void sb_video_draw(SbVideo *video, const World *world, Screen *screen, bool afresh)
{
    if (afresh) {
        screen_reset(screen, FACE_7X10, DP8350_COLUMNS, DP8350_ROWS);
        load_character_sets(world, screen);
    }
    if (afresh || video->drawn_second_set != world->options[SB_OPTION_SECOND_SET])
        video->changed_rows = ALL_ROWS;
    video->drawn_second_set = world->options[SB_OPTION_SECOND_SET];

    screen->cursor = (Cursor){0};
    for (uint32_t row = 0; row < DP8350_ROWS; row++) {
        if (video->changed_rows >> row & 1)
            draw_row(world, &video->rows[row], screen->cells[row]);
        if (video->rows[row].cursor < DP8350_COLUMNS)
            screen->cursor = (Cursor){true, (uint8_t)row, video->rows[row].cursor, 0, DP8350_ROW_LINES - 1};
    }
    screen->blink_dark = video->fields & BLINK_FIELDS;
    screen->changed_rows |= video->changed_rows;
    video->changed_rows = 0;
}

void sb_video_state(SbVideo *video, State *state)
{
    dp8350_state(&video->crtc, state);
    state_bytes(state, video->attributes, sizeof video->attributes);
    /* Rows are made of bytes alone, and any values can be drawn. */
    _Static_assert(sizeof(SbRow) == 2 * DP8350_COLUMNS + 2, "a row has no padding");
    state_bytes(state, video->rows, sizeof video->rows);
    state_u8(state, &video->fields);
    if (state_loaded(state))
        video->changed_rows = ALL_ROWS;
}
