#include "machines/vector4/board/display.h"

#include "core/base/ascii.h"

#include <string.h>

enum {
    BLOCK_SIZE = 0x8000,
    BLOCK_SHIFT = 11, /* in graphics, the controller's address lines from here up pick the block */
    BLOCKS = 8,
    MAX_ROW_LINES = 16,
    DOTS_PER_BYTE = 8
};

/* The character ROMs have not been seen, so which letters and signs they hold is a choice. */
const Vector4Letter vector4_letters[VECTOR4_NATIONAL_LETTERS] = {
    {0xA7, '@', 0xB1}, {0xC4, '[', 0xB2}, {0xD6, '\\', 0xB3}, {0xDC, ']', 0xB4}, {0xB0, '^', 0xB5},
    {0xE9, '`', 0xB6}, {0xE4, '{', 0xB7}, {0xF6, '|', 0xB8},  {0xFC, '}', 0xB9}, {0xDF, '~', 0xFF}};

static const Cell signs[VECTOR4_FIRST_NATIONAL] = {
    {' ', 0, ' '},    {0x2500, 0, '-'}, {0x2502, 0, '|'}, {0x250C, 0, '+'}, {0x2510, 0, '+'},
    {0x2514, 0, '+'}, {0x2518, 0, '+'}, {0x251C, 0, '+'}, {0x2524, 0, '+'}, {0x252C, 0, '+'},
    {0x2534, 0, '+'}, {0x253C, 0, '+'}, {0x2190, 0, '<'}, {0x2191, 0, '^'}, {0x2192, 0, '>'},
    {0x2193, 0, 'v'}, {0xA3, 0, '#'},   {0xE8, 0, 'e'},   {0xE0, 0, 'a'},   {0xE7, 0, 'c'},
    {0xF9, 0, 'u'},   {0xF1, 0, 'n'}};

void vector4_display_set_mode(Vector4Display *display, uint8_t mode)
{
    bool graphics = mode & VECTOR4_GRAPHICS;
    uint32_t start = graphics ? VECTOR4_VIDEO_BLOCK / BLOCK_SIZE << BLOCK_SHIFT
                              : (VECTOR4_TEXT_ADDRESS - VECTOR4_VIDEO_BLOCK) / 2;
    /* 50 double characters by 340 lines make 60 Hz. The places of the sync pulses are a guess. */
    const uint8_t registers[MC6845_REGISTERS] = {
        [MC6845_HORIZONTAL_TOTAL] = 49,
        [MC6845_HORIZONTAL_SHOWN] = VECTOR4_LINE_BYTES / 2,
        [MC6845_HORIZONTAL_SYNC] = 42,
        [MC6845_SYNC_WIDTH] = 4,
        [MC6845_VERTICAL_TOTAL] = 25,
        [MC6845_VERTICAL_ADJUST] = 2,
        [MC6845_VERTICAL_SHOWN] = graphics ? VECTOR4_GRAPHICS_LINES / VECTOR4_ROW_LINES : VECTOR4_ROWS,
        [MC6845_VERTICAL_SYNC] = 25,
        [MC6845_LAST_LINE] = VECTOR4_ROW_LINES - 1,
        [MC6845_CURSOR_START] = MC6845_CURSOR_OFF,
        [MC6845_START_HIGH] = (uint8_t)(start >> 8),
        [MC6845_START_LOW] = (uint8_t)start};
    mc6845_program(&display->crtc, registers);
    display->subsystem = (display->subsystem & VECTOR4_SECOND_SET) | VECTOR4_ROM_OFF | mode;
}

uint32_t vector4_bit_map_line(uint32_t line)
{
    return VECTOR4_VIDEO_BLOCK + line % VECTOR4_ROW_LINES * VECTOR4_LINE_STRIDE +
           line / VECTOR4_ROW_LINES * VECTOR4_LINE_BYTES;
}

/* The first set has the 2 x 3 blocks of Vector's earlier video board: the right column from the bottom up,
 * then the left. The top left block comes only by reversing the cell. */
static Cell mosaic(uint8_t code)
{
    static const uint8_t blocks[] = {0x20, 0x08, 0x02, 0x10, 0x04};
    Cell cell = {GLYPH_MOSAIC, 0, code ? '#' : ' '};
    for (size_t bit = 0; bit < sizeof blocks; bit++)
        if (code >> bit & 1)
            cell.glyph |= blocks[bit];
    return cell;
}

static Cell cell_of(const Vector4Drawn *drawn, uint8_t byte)
{
    bool second_set = drawn->subsystem & VECTOR4_SECOND_SET;
    uint8_t code = byte & (uint8_t)~VECTOR4_REVERSE;
    Cell cell = {code, 0, code};
    if (!second_set && code < (drawn->letters ? VECTOR4_FIRST_NATIONAL : ' ')) {
        cell = mosaic(code);
    } else if (code < VECTOR4_FIRST_NATIONAL) {
        cell = signs[code];
    } else if (code < ' ') {
        const Vector4Letter *letter = &vector4_letters[code - VECTOR4_FIRST_NATIONAL];
        cell = (Cell){letter->glyph, 0, letter->ascii};
    } else if (code == ASCII_DELETE) {
        cell = (Cell){0x2592, 0, '#'};
    } else if (second_set) {
        for (size_t i = 0; i < VECTOR4_NATIONAL_LETTERS; i++)
            if (vector4_letters[i].ascii == code)
                cell.glyph = vector4_letters[i].glyph;
    }
    cell.style = byte & VECTOR4_REVERSE ? STYLE_REVERSE : 0;
    return cell;
}

static uint32_t row_address(const Mc6845 *crtc, uint32_t row)
{
    return (mc6845_start_address(crtc) + row * crtc->registers[MC6845_HORIZONTAL_SHOWN]) &
           MC6845_ADDRESS_MASK;
}

/* Copies what a line shows out of a region in which addresses wrap. False if it is what was last drawn. */
static bool fetch(Vector4Drawn *drawn, uint32_t line, const uint8_t *region, uint32_t size, uint32_t offset)
{
    uint8_t joined[VECTOR4_LINE_BYTES] = {0};
    const uint8_t *bytes = region ? region + offset : joined;
    if (region && (offset + VECTOR4_LINE_BYTES > size || drawn->width < VECTOR4_LINE_BYTES)) {
        for (uint32_t i = 0; i < drawn->width; i++)
            joined[i] = region[(offset + i) % size];
        bytes = joined;
    }
    if (drawn->valid && !memcmp(drawn->lines[line], bytes, VECTOR4_LINE_BYTES))
        return false;
    memcpy(drawn->lines[line], bytes, VECTOR4_LINE_BYTES);
    return true;
}

static void draw_text(Vector4Display *display, const uint8_t *ram, uint32_t cursor, Screen *screen)
{
    Vector4Drawn *drawn = &display->drawn;
    for (uint32_t row = 0; row < VECTOR4_ROWS; row++) {
        bool shown = row < display->crtc.registers[MC6845_VERTICAL_SHOWN];
        uint32_t offset = 2 * row_address(&display->crtc, row);
        uint32_t column = cursor - VECTOR4_VIDEO_BLOCK - offset;
        if (shown && column < drawn->width)
            screen->cursor = (Cursor){true, (uint8_t)row, (uint8_t)column, 0, VECTOR4_ROW_LINES - 1};
        if (!fetch(drawn, row, shown ? ram + VECTOR4_VIDEO_BLOCK : NULL, BLOCK_SIZE, offset))
            continue;
        for (uint32_t i = 0; i < SCREEN_COLUMNS; i++)
            screen->cells[row][i] = cell_of(drawn, drawn->lines[row][i]);
        screen->changed_rows |= 1U << row;
    }
}

static void draw_dots(const Vector4Display *display, const uint8_t *bytes, uint32_t count, uint8_t *dots)
{
    static const uint8_t on_or_off[] = {0, SCREEN_FULL_LEVEL};
    uint32_t bits = !(display->subsystem & VECTOR4_GREY) ? 1 : display->subsystem & VECTOR4_320_WIDE ? 2 : 4;
    const uint8_t *levels = bits == 1 ? on_or_off : bits == 2 ? display->palette : NULL;
    /* A pixel is as many dots wide as it has bits. */
    for (uint32_t x = 0; x < count * DOTS_PER_BYTE; x++) {
        uint32_t value =
            (uint32_t)bytes[x / DOTS_PER_BYTE] >> (x % DOTS_PER_BYTE & ~(bits - 1)) & ((1U << bits) - 1);
        dots[x] = levels ? levels[value] : (uint8_t)value;
    }
}

static void draw_graphics(Vector4Display *display, const uint8_t *ram, Screen *screen)
{
    Vector4Drawn *drawn = &display->drawn;
    uint32_t row = 0, row_line = 0, row_lines = mc6845_lines_per_row(&display->crtc);
    uint32_t address = row_address(&display->crtc, 0);
    for (uint32_t line = 0; line < VECTOR4_GRAPHICS_LINES; line++) {
        const uint8_t *region = ram + (address >> BLOCK_SHIFT) % BLOCKS * BLOCK_SIZE +
                                row_line % MAX_ROW_LINES * VECTOR4_LINE_STRIDE;
        bool shown = row < display->crtc.registers[MC6845_VERTICAL_SHOWN];
        if (fetch(drawn, line, shown ? region : NULL, VECTOR4_LINE_STRIDE,
                  2 * address % VECTOR4_LINE_STRIDE)) {
            memset(screen->dots[line], 0, sizeof screen->dots[line]);
            draw_dots(display, drawn->lines[line], shown ? drawn->width : 0, screen->dots[line]);
            screen->dots_changed = true;
        }
        if (++row_line == row_lines) {
            row_line = 0;
            address = row_address(&display->crtc, ++row);
        }
    }
}

void vector4_display_draw(Vector4Display *display, const uint8_t *ram, Vector4Overlay overlay, Screen *screen,
                          bool afresh)
{
    Vector4Drawn *drawn = &display->drawn;
    const uint8_t *registers = display->crtc.registers;
    uint32_t pairs = registers[MC6845_HORIZONTAL_SHOWN];
    uint8_t width = (uint8_t)(2 * pairs < VECTOR4_LINE_BYTES ? 2 * pairs : VECTOR4_LINE_BYTES);
    uint32_t height = registers[MC6845_VERTICAL_SHOWN] * (uint32_t)mc6845_lines_per_row(&display->crtc);
    if (afresh || drawn->letters != overlay.letters || drawn->subsystem != display->subsystem ||
        drawn->width != width || drawn->height != height ||
        memcmp(drawn->palette, display->palette, sizeof drawn->palette) != 0)
        drawn->valid = false;
    if (!drawn->valid) {
        screen_reset(screen, FACE_8X13, SCREEN_COLUMNS, VECTOR4_ROWS);
        drawn->subsystem = display->subsystem;
        drawn->letters = overlay.letters;
        drawn->width = width;
        drawn->height = height;
        memcpy(drawn->palette, display->palette, sizeof drawn->palette);
    }
    screen->cursor = (Cursor){0};
    screen->has_dots = display->subsystem & VECTOR4_GRAPHICS;
    if (screen->has_dots)
        draw_graphics(display, ram, screen);
    else
        draw_text(display, ram, overlay.cursor, screen);
    drawn->valid = true;
}

void vector4_display_state(Vector4Display *display, State *state)
{
    mc6845_state(&display->crtc, state);
    state_u8(state, &display->subsystem);
    for (size_t i = 0; i < VECTOR4_PALETTE_SIZE; i++)
        state_u8_upto(state, &display->palette[i], SCREEN_FULL_LEVEL);
}
