/* Each control code and escape sequence of the VIDEO 80 driver, as the card then shows it. */
#include "core/base/bytes.h"
#include "machines/elzet80/terminal.h"
#include "tests/support/cells.h"
#include "tests/support/test.h"

#define ESC "\033"

static Video80 video;
static Mixer mixer;
static Screen screen;
static ElzetTerminal terminal;

static void send(const char *text)
{
    for (; *text; text++)
        elzet_terminal_put(&terminal, (uint8_t)*text);
    elzet_video80_draw(&video, &screen, false, STYLE_REVERSE, 0);
}

/* A fresh screen after the manual's INIC, then `text`. */
static void start(const char *text)
{
    terminal = (ElzetTerminal){.video = &video, .mixer = &mixer, .backspace_erases = true};
    elzet_terminal_reset(&terminal, VIDEO80_US);
    elzet_video80_draw(&video, &screen, true, STYLE_REVERSE, 0);
    send("\x1B\x43\x20\x20\x6F\x37\x1B\x42\x21\x1B\x43\x20\x38\x6F\x38\x1B\x42\x20");
    send(text);
}

/* The rows up to the last that has text. */
static const char *shown(void)
{
    uint32_t rows = VIDEO80_ROWS;
    while (rows > 1 && !*cells_row(&screen, rows - 1))
        rows--;
    return cells_rows(&screen, 0, rows);
}

static uint32_t cursor(void)
{
    return (uint32_t)(mc6845_cursor_address(&video.crtc) / VIDEO80_COLUMNS * 100 +
                      mc6845_cursor_address(&video.crtc) % VIDEO80_COLUMNS);
}

#define ROWS "abc\r\ndef\r\nghi" ESC "F!!"
/* Text in window 0, beside and below a window 2 that has columns 2 to 4 of rows 0 to 2. */
#define FRAMED "L    R\r\nL    R\r\nL    R\r\nbelow" ESC "B\"" ESC "C\" $\""

TEST(elzet80_terminal_moves_and_erases)
{
    static const struct {
        const char *sent, *shown;
        uint32_t cursor; /* row x 100 + column */
    } cases[] = {
        {ROWS "\b", "abc|d f|ghi", 100},
        {"ab\bX", "aX", 2},
        {"\b\b", "", 0},
        {"\n\b", "", 79},
        {ROWS "\t", "abc|def|ghi", 102},
        {ROWS "\f", "abc|def|ghi", 102},
        {ROWS "\n", "abc|def|ghi", 201},
        {ROWS "\v\v\v", "abc|def|ghi", 1},
        {ROWS "\r", "abc|def|ghi", 100},
        {ROWS "\x1E", "abc|def|ghi", 0},
        {ROWS ESC "V", "abc|def|ghi", 0},
        {ROWS "\x1A", "", 0},
        {ROWS ESC "I", "", 0},
        {ROWS ESC "Y\x1A", "abc|def|ghi", 501},
        {ROWS ESC "Y" ESC "I", "", 0},
        {ROWS ESC "Y" ESC "Y\x1A", "", 0},
        {ROWS ESC "Z", "abc|d|ghi", 101},
        {ROWS ESC "[", "abc|d", 101},
        {ROWS ESC "\\", "abc||def|ghi", 101},
        {ROWS ESC "]", "abc|ghi", 101},
        {"a" ESC "Nb" ESC "Oc\r" ESC "Z", " b", 0},
        {"a\r\n" ESC "Nb" ESC "Oc" ESC "V" ESC "[", "|b", 0},
        {ESC "Nb\x1A", "", 0},
        {ESC "F$\"x", "||||  x", 403}, /* the manual's example */
        {ESC "F  ", "", 0},
        {ESC "=$\"x", "||||  x", 403},
        {ESC "F~~", "", 2379},
        {ESC "F o\t", "", 100},
        {"a\x01\x7F" ESC "?b", "ab", 2},
        {ROWS ESC "F7 \n", "def|ghi", 2300},
        {ESC "B!status" ESC "B \x1A" ESC "F7 \n", "||||||||||||||||||||||||status", 2300},
        {FRAMED "1234", "L 123R|L 4  R|L    R|below", 103},
        {FRAMED "123456789", "L 456R|L 789R|L    R|below", 202},
        {FRAMED "1234\x1A", "L    R|L    R|L    R|below", 2},
        {FRAMED "12345678" ESC "F !" ESC "[", "L 1  R|L    R|L    R|below", 3},
        {FRAMED "12345678" ESC "V" ESC "\\", "L    R|L 123R|L 456R|below", 2},
        {FRAMED "12345678" ESC "V" ESC "]", "L 456R|L 78 R|L    R|below", 2},
        {FRAMED "1" ESC "B !" ESC "B\"2", "L 12 R|L    R|L    R|below!", 4},
        {FRAMED "1" ESC "B(!" ESC "B22", "L 12 R|L    R|L    R|below!", 4},
        {FRAMED "1" ESC "G2", "  2", 3},
        {FRAMED "1" ESC "C$ \"\"2", "L 12 R|L    R|L    R|below", 4},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(cases[i].sent);
        if (strcmp(shown(), cases[i].shown) != 0 || cursor() != cases[i].cursor)
            FAIL("case %zu shows \"%s\" with the cursor at %u", i, shown(), cursor());
    }
}

TEST(elzet80_terminal_attributes_and_sets)
{
    static const struct {
        const char *sent;
        uint16_t glyph;
        uint8_t style;
    } cases[] = {
        {ESC "Ja", 'a', STYLE_REVERSE},
        {ESC "J" ESC "Ka", 'a', 0},
        {"\xE1", 'a', STYLE_REVERSE},
        {ESC "La", 'a', STYLE_HIDDEN},
        {ESC "L\xE1", 'a', STYLE_HIDDEN | STYLE_REVERSE},
        {ESC "L" ESC "Ma", 'a', 0},
        {ESC "Pa", 'a', STYLE_UNDERLINE},
        {ESC "P" ESC "Qa", 'a', 0},
        {ESC "Ra", 'a', STYLE_HALF},
        {ESC "R" ESC "Sa", 'a', 0},
        {ESC "Ta", 'a', STYLE_BLINK},
        {ESC "T" ESC "Ua", 'a', 0},
        {ESC "J" ESC "R" ESC "Ta", 'a', STYLE_REVERSE | STYLE_HALF | STYLE_BLINK},
        {ESC "H [", '[', 0},
        {ESC "H!!", GLYPH_MOSAIC + 1, 0},
        {ESC "H!j", u'┼', 0},
        {ESC "H\"[", u'Ä', 0},
        {ESC "H\"~", u'ß', 0},
        {ESC "H#a", u'█', 0},
        {ESC "H2@", u'§', 0},
        {ESC "H2" ESC "H4@", '@', 0},
        {ESC "P" ESC "H\"|", u'ö', STYLE_UNDERLINE},
        {ESC "J" ESC "T" ESC "H\"" ESC "E" ESC "K" ESC "U" ESC "R" ESC "H " ESC "D{", u'ä',
         STYLE_REVERSE | STYLE_BLINK},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        start(cases[i].sent);
        Cell cell = screen.cells[0][0];
        if (cell.glyph != cases[i].glyph || cell.style != cases[i].style)
            FAIL("case %zu shows U+%04X in style %02X", i, cell.glyph, cell.style);
    }
}

TEST(elzet80_terminal_scrolls_attributes_with_their_text)
{
    start("\n" ESC "Ta" ESC "F7 \n");
    CHECK_EQ(screen.cells[0][0].style, STYLE_BLINK);
    CHECK_EQ(screen.cells[1][0].style | screen.cells[23][0].style, 0);
}

TEST(elzet80_terminal_has_eight_windows)
{
    start("");
    for (int round = 'a'; round <= 'c'; round++) {
        for (int window = ' '; window < ' ' + ELZET_WINDOWS; window++) {
            send((char[]){'\033', 'B', (char)window, 0});
            char left = (char)(' ' + 2 * (window - ' '));
            if (round == 'a')
                send((char[]){'\033', 'C', left, ' ', (char)(left + 1), '!', 0});
            send((char[]){'\r', '\n', (char)(round + window - ' '), 0});
        }
    }
    CHECK_TEXT(shown(), "b c d e f g h i|c d e f g h i j");
}

/* Of 64 frames. */
static uint32_t frames_with_cursor(Cursor *shape)
{
    uint32_t lit = 0;
    for (uint32_t frame = 0; frame < 64; frame++) {
        elzet_video80_draw(&video, &screen, false, STYLE_REVERSE, frame);
        lit += screen.cursor.shown;
        *shape = screen.cursor.shown ? screen.cursor : *shape;
    }
    return lit;
}

TEST(elzet80_terminal_cursor_shapes)
{
    Cursor shape = {0};
    start(ESC "A ");
    CHECK_EQ(frames_with_cursor(&shape), 0);
    send(ESC "A!");
    CHECK_EQ(frames_with_cursor(&shape), 32);
    CHECK_EQ(shape.first_line, 10);
    send(ESC "A\"" ESC "F$\"");
    CHECK_EQ(frames_with_cursor(&shape), 32);
    CHECK(shape.first_line == 0 && shape.last_line == 11 && shape.row == 4 && shape.column == 2);
}

TEST(elzet80_terminal_choices_of_the_user)
{
    start(ROWS);
    terminal.backspace_erases = false;
    send("\b");
    CHECK_TEXT(shown(), "abc|def|ghi");
    terminal.form_feed_clears = true;
    send("\f" ESC "Ja");
    CHECK_TEXT(shown(), "a");
    elzet_video80_draw(&video, &screen, false, STYLE_HALF, 0);
    CHECK_EQ(screen.cells[0][0].style, STYLE_HALF);
}

TEST(elzet80_terminal_keeps_a_loadable_state_under_random_bytes)
{
    Random random = {9};
    start("");
    for (uint32_t i = 0; i < 40000; i++) {
        uint32_t kind = random_below(&random, 4);
        elzet_terminal_put(&terminal, (uint8_t)(kind == 0   ? '\033'
                                                : kind == 1 ? 'A' + random_below(&random, 29)
                                                            : random_below(&random, 256)));
        uint8_t bytes[128];
        State saver = state_saver(bytes, sizeof bytes), loader = state_loader(bytes, sizeof bytes);
        elzet_terminal_state(&terminal, &saver);
        elzet_terminal_state(&terminal, &loader);
        CHECK(!saver.error && !loader.error);
    }
}
