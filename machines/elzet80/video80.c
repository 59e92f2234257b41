/* From the card's memory to cells, through its character EPROMs. */
#include "machines/elzet80/video80.h"

#include "core/base/ascii.h"

#include <string.h>

enum { FIRST_LINE_PIECE = 0x60, BLINK_FRAMES = 32 };

/* DIN 66003. */
static const char german_codes[] = "@[\\]{|}~";
static const uint_least16_t german_letters[] = u"§ÄÖÜäöüß";

/* The semigraphics set: symbols from 00, the 2 x 3 blocks from 20h, and line pieces from 60h. */
static const uint_least16_t symbols[] = u" ▁▂▃▄▅▆▇▏▎▍▌▋▊▉▒♠♣♥♦■□●○◆◇▲▼◀▶±°";
static const uint_least16_t line_pieces[] = u"─│┌┐└┘├┤┬┴┼═║╔╗╚╝╠╣╦╩╬╱╲╳←↑→↓░▓•";

uint8_t elzet_video80_german_code(uint32_t character)
{
    for (size_t i = 0; german_codes[i]; i++)
        if (german_letters[i] == character)
            return (uint8_t)german_codes[i];
    return 0;
}

static uint16_t semigraphics_glyph(uint8_t code)
{
    if (code < ' ')
        return symbols[code];
    return code < FIRST_LINE_PIECE ? (uint16_t)(GLYPH_MOSAIC + code - ' ')
                                   : line_pieces[code - FIRST_LINE_PIECE];
}

static uint16_t letter_glyph(uint8_t code, bool german)
{
    if (code < ' ')
        return code ? (uint16_t)(u'␀' + code) : ' ';
    const char *national = german ? strchr(german_codes, code) : NULL;
    if (national)
        return german_letters[national - german_codes];
    return code == ASCII_DELETE ? u'▒' : code;
}

static Cell cell_of(uint8_t character, uint8_t attributes, uint8_t marked_style)
{
    uint8_t code = character & ASCII_BITS;
    if (!attributes && character >= ' ' && character < ASCII_DELETE)
        return (Cell){code, 0, code};

    Cell cell = {0, character & VIDEO80_MARKED ? marked_style : 0, 0};
    switch (attributes & VIDEO80_SET) {
    case VIDEO80_SEMIGRAPHICS: cell.glyph = semigraphics_glyph(code); break;
    case VIDEO80_UNPROGRAMMED: cell.glyph = u'█'; break; /* an erased EPROM reads as all ones */
    default:
        cell.glyph = letter_glyph(code, attributes & VIDEO80_GERMAN);
        cell.text = code;
        break;
    }
    cell.style |= attributes & VIDEO80_UPPER_HALF ? STYLE_UNDERLINE : 0;
    cell.style |= attributes & VIDEO80_BLINK ? STYLE_BLINK : 0;
    cell.style |= attributes & VIDEO80_INVISIBLE ? STYLE_HIDDEN : 0;
    cell.style |= attributes & VIDEO80_HALF_BRIGHT ? STYLE_HALF : 0;
    return cell;
}

static void draw_row(const Video80 *video, Screen *screen, uint32_t row)
{
    for (uint32_t column = 0; column < VIDEO80_COLUMNS; column++) {
        uint32_t place = (video->drawn_start + row * VIDEO80_COLUMNS + column) % VIDEO80_PLANE_SIZE;
        screen->cells[row][column] =
            cell_of(video->memory[VIDEO80_CHARACTERS + place], video->memory[VIDEO80_ATTRIBUTES + place],
                    video->drawn_marked_style);
    }
    screen->changed_rows |= 1U << row;
}

static bool row_changed(const Video80 *video, uint32_t row)
{
    size_t place = (video->drawn_start + row * VIDEO80_COLUMNS) % VIDEO80_PLANE_SIZE;
    const uint8_t *now = video->memory + place, *then = video->drawn + place;
    return place + VIDEO80_COLUMNS > VIDEO80_PLANE_SIZE || memcmp(now, then, VIDEO80_COLUMNS) != 0 ||
           memcmp(now + VIDEO80_PLANE_SIZE, then + VIDEO80_PLANE_SIZE, VIDEO80_COLUMNS) != 0;
}

static Cursor cursor_of(const Mc6845 *crtc, uint32_t frame)
{
    uint32_t place =
        (uint32_t)(mc6845_cursor_address(crtc) - mc6845_start_address(crtc)) & MC6845_ADDRESS_MASK;
    if (place >= VIDEO80_ROWS * VIDEO80_COLUMNS)
        return (Cursor){0};
    return (Cursor){mc6845_cursor_lit(crtc, frame), (uint8_t)(place / VIDEO80_COLUMNS),
                    (uint8_t)(place % VIDEO80_COLUMNS), mc6845_cursor_first_line(crtc),
                    mc6845_cursor_last_line(crtc)};
}

void elzet_video80_draw(Video80 *video, Screen *screen, bool afresh, uint8_t marked_style, uint32_t frame)
{
    if (afresh)
        screen_reset(screen, FACE_8X12, VIDEO80_COLUMNS, VIDEO80_ROWS);
    uint16_t start = mc6845_start_address(&video->crtc);
    bool all = afresh || start != video->drawn_start || marked_style != video->drawn_marked_style;
    if (all || memcmp(video->memory, video->drawn, VIDEO80_SIZE) != 0) {
        video->drawn_start = start;
        video->drawn_marked_style = marked_style;
        for (uint32_t row = 0; row < VIDEO80_ROWS; row++)
            if (all || row_changed(video, row))
                draw_row(video, screen, row);
        memcpy(video->drawn, video->memory, VIDEO80_SIZE);
    }
    screen->cursor = cursor_of(&video->crtc, frame);
    screen->blink_dark = frame / BLINK_FRAMES % 2;
}

void elzet_video80_state(Video80 *video, State *state)
{
    state_bytes(state, video->memory, sizeof video->memory);
    mc6845_state(&video->crtc, state);
    state_bool(state, &video->switched_in);
}
