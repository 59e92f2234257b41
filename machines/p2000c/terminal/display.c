#include "machines/p2000c/terminal/display.h"

#include "machines/p2000c/terminal/terminal.h"

enum { DOTS_IN_A_BYTE = 8, HALF_LEVEL = 8, NORMAL_LEVEL = 13 };

static uint8_t style_of(uint8_t attribute)
{
    static const uint8_t brightnesses[P2C_INTENSITY + 1] = {
        [P2C_QUARTER] = STYLE_QUARTER, [P2C_BOLD] = STYLE_BOLD, [P2C_HALF] = STYLE_HALF};
    return (uint8_t)(brightnesses[attribute & P2C_INTENSITY] | (attribute & P2C_BLINK ? STYLE_BLINK : 0) |
                     (attribute & P2C_INVERT ? STYLE_REVERSE : 0) |
                     (attribute & P2C_UNDERLINE ? STYLE_UNDERLINE : 0));
}

static void draw_row(const P2cText *text, Screen *screen, uint32_t row)
{
    uint32_t columns = p2c_text_columns(text);
    const uint8_t *codes = text->codes + row * columns, *attributes = text->attributes + row * columns;
    for (uint32_t column = 0; column < columns; column++) {
        uint8_t code = codes[column];
        uint8_t style = attributes[column] == P2C_NORMAL ? 0 : style_of(attributes[column]);
        screen->cells[row][column] = code >= ' ' && code <= '~' ? (Cell){code, style, code}
                                                                : (Cell){p2c_charset_glyph(code), style,
                                                                         p2c_charset_nearest_ascii(code)};
    }
    screen->changed_rows |= 1U << row;
}

static void draw_line(const P2cGraphics *graphics, Screen *screen, uint32_t line)
{
    static const uint8_t levels[] = {0, HALF_LEVEL, NORMAL_LEVEL, SCREEN_FULL_LEVEL};
    const uint8_t *bytes = graphics->picture + line * P2C_LINE_BYTES;
    uint8_t *dots = screen->dots[P2C_LINES - 1 - line];
    for (uint32_t i = 0; i < P2C_LINE_BYTES; i++) {
        for (uint32_t dot = 0; dot < DOTS_IN_A_BYTE; dot++) {
            if (graphics->mode == P2C_MODE_512)
                *dots++ = bytes[i] << dot & 0x80 ? NORMAL_LEVEL : 0;
            else
                *dots++ = levels[p2c_graphics_ink(bytes[i], dot / 2)];
        }
    }
    screen->dots_changed = true;
}

void p2c_terminal_draw(P2cTerminal *terminal, Screen *screen, bool afresh)
{
    P2cText *text = &terminal->text;
    P2cGraphics *graphics = &terminal->graphics;
    if (afresh || screen->has_dots != text->narrow) {
        screen_reset(screen, FACE_8X12, (uint8_t)p2c_text_columns(text), (uint8_t)p2c_text_rows(text));
        screen->has_dots = text->narrow;
        text->changed_rows = graphics->changed_bands = UINT32_MAX;
    }
    for (uint32_t row = 0; text->changed_rows && row < p2c_text_rows(text); row++)
        if (text->changed_rows >> row & 1)
            draw_row(text, screen, row);
    for (uint32_t line = 0; screen->has_dots && graphics->changed_bands && line < P2C_LINES; line++)
        if (graphics->changed_bands >> line / P2C_BAND_LINES & 1)
            draw_line(graphics, screen, line);
    text->changed_rows = graphics->changed_bands = 0;

    /* The cursor blinks twice as fast as the text. */
    bool cursor_lit = terminal->blink_frame % P2C_BLINK_FRAMES < P2C_BLINK_FRAMES / 2;
    screen->cursor = (Cursor){.shown = cursor_lit && !terminal->cursor_hidden,
                              .row = text->row,
                              .column = text->column,
                              .last_line = P2C_BAND_LINES - 1};
    screen->blink_dark = terminal->blink_frame >= P2C_BLINK_FRAMES;
}
