/* The renderer: styles, the text plane, the overlay, and that history leaves no trace. */
#include "core/video/renderer.h"
#include "tests/support/test.h"

static Screen screen, copy;
static Renderer renderer, fresh;
static Overlay overlay;

static bool draw(void)
{
    return renderer_draw(&renderer, &screen, NULL, PHOSPHOR_GREEN);
}

static void put(uint32_t column, uint8_t character, uint8_t style)
{
    screen.cells[0][column] = (Cell){character, style, character};
    screen.changed_rows |= 1;
}

static uint32_t lit_dots(uint32_t column, uint32_t line)
{
    uint32_t dots = 0, width = font_width(screen.face);
    for (uint32_t x = 0; x < width; x++)
        dots |= (uint32_t)(renderer.pixels[line * renderer.width + column * width + x] != 0) << x;
    return dots;
}

TEST(renderer_draws_glyphs_and_styles_in_each_face)
{
    for (FontFace face = 0; face < FACE_COUNT; face++) {
        screen_reset(&screen, face, 80, 24);
        put(0, 'R', 0);
        put(1, 'R', STYLE_REVERSE);
        put(2, 'R', STYLE_UNDERLINE);
        put(3, 'R', STYLE_HIDDEN | STYLE_UNDERLINE);
        screen.cursor = (Cursor){true, 0, 4, 2, 3};
        CHECK(draw());
        CHECK_EQ(renderer.width, 80 * font_width(face));
        CHECK_EQ(renderer.height, 24 * font_height(face));
        Glyph glyph;
        font_glyph(face, 'R', &glyph);
        uint32_t all = (1U << font_width(face)) - 1;
        for (uint32_t y = 0; y < font_height(face); y++) {
            CHECK_EQ(lit_dots(0, y), glyph.lines[y]);
            CHECK_EQ(lit_dots(1, y), glyph.lines[y] ^ all);
            CHECK_EQ(lit_dots(2, y), y == font_underline(face) ? all : glyph.lines[y]);
            CHECK_EQ(lit_dots(3, y), 0);
            CHECK_EQ(lit_dots(4, y), y == 2 || y == 3 ? all : 0);
        }
    }
}

TEST(renderer_has_four_brightnesses)
{
    static const uint8_t rising[] = {STYLE_QUARTER, STYLE_HALF, 0, STYLE_BOLD};
    screen_reset(&screen, FACE_8X12, 80, 24);
    uint32_t last = 0;
    for (size_t i = 0; i < sizeof rising; i++) {
        put(0, ' ', STYLE_REVERSE | rising[i]);
        draw();
        CHECK(renderer.pixels[0] > last);
        last = renderer.pixels[0];
    }
}

TEST(renderer_says_whether_the_picture_changed)
{
    screen_reset(&screen, FACE_8X12, 80, 24);
    put(0, 'A', 0);
    CHECK(draw());
    CHECK(!draw());
    screen.changed_rows = UINT32_MAX;
    screen.blink_dark = screen.custom_changed = true;
    CHECK(!draw());
    put(1, 'B', STYLE_BLINK);
    draw();
    screen.blink_dark = false;
    CHECK(draw());
    CHECK(lit_dots(1, 1));
}

TEST(renderer_text_is_what_a_person_sees)
{
    screen_reset(&screen, FACE_8X12, 64, 21);
    put(0, 'a', STYLE_REVERSE);
    put(1, 'b', STYLE_HIDDEN);
    put(2, 'c', STYLE_BLINK);
    put(3, 0x85, 0);
    put(70, 'x', 0);
    screen.blink_dark = true;
    overlay_write(&overlay, 0, 0, "menu", 0);
    renderer_draw(&renderer, &screen, &overlay, PHOSPHOR_AMBER);
    CHECK(memcmp(renderer.text, "a c  ", 5) == 0);
    CHECK_EQ(renderer.text[0][70], ' ');
    CHECK_EQ(renderer.text[25][79], ' ');
}

TEST(renderer_shows_text_over_dots)
{
    screen_reset(&screen, FACE_8X12, 64, 21);
    screen.has_dots = true;
    screen.dots[0][0] = screen.dots[251][511] = SCREEN_FULL_LEVEL;
    put(0, 'T', 0);
    draw();
    CHECK_EQ(lit_dots(0, 0), 1);
    CHECK_EQ(lit_dots(0, 1), 0x3F);
    CHECK_EQ(lit_dots(63, 251), 0x80);
}

TEST(renderer_overlay_takes_utf8_and_stops_at_the_edge)
{
    CHECK_EQ(overlay_write(&overlay, 1, 76, "ä→\xC3xyz", 0), 82);
    CHECK_EQ(overlay.cells[1][76].glyph, u'ä');
    CHECK_EQ(overlay.cells[1][77].glyph, u'→');
    CHECK_EQ(overlay.cells[1][78].glyph, '?');
    CHECK_EQ(overlay.cells[2][0].glyph, 0);
    overlay_box(&overlay, 24, 78, 10, 10, 0);
    CHECK_EQ(overlay.cells[24][78].glyph, u'╭');
    CHECK_EQ(overlay.cells[25][79].glyph, ' ');
}

static uint8_t random_byte(Random *random, uint32_t bound)
{
    return (uint8_t)random_below(random, bound);
}

static Cell random_cell(Random *random)
{
    static const uint16_t families[] = {0, ' ', 0xC0, 0x2500, GLYPH_MOSAIC, GLYPH_CUSTOM};
    uint16_t family = families[random_below(random, 6)];
    Cell cell = {(uint16_t)(family + random_below(random, 4)), 0, 0};
    cell.style = random_byte(random, 128);
    cell.text = random_byte(random, 256);
    return cell;
}

static void change_something(Random *random)
{
    uint32_t row = random_below(random, 3), column = random_below(random, 5);
    switch (random_below(random, 7)) {
    case 0:
        screen.cursor.row = (uint8_t)row;
        screen.cursor.column = (uint8_t)column;
        screen.cursor.shown = random_below(random, 4);
        break;
    case 1: screen.cursor.last_line = random_byte(random, 20); break;
    case 2: screen.blink_dark = !screen.blink_dark; break;
    case 3:
        random_fill(random, &screen.custom[column], sizeof(Glyph));
        screen.custom_changed = true;
        break;
    case 4:
        screen.dots[row * 11][column * 7] = random_byte(random, 20);
        screen.dots_changed = true;
        break;
    case 5: overlay.cells[row][column] = random_below(random, 3) ? (Cell){0} : random_cell(random); break;
    default:
        screen.cells[row][column] = random_cell(random);
        screen.changed_rows |= 1U << row;
        break;
    }
}

TEST(renderer_picture_is_independent_of_history)
{
    Random random = {1};
    screen_reset(&screen, FACE_8X12, 5, 3);
    for (uint32_t round = 0; round < 320; round++) {
        Phosphor phosphor = (Phosphor)(round / 50 % 3);
        const Overlay *over = round / 7 % 2 ? &overlay : NULL;
        screen.face = (FontFace)(round / 80);
        screen.has_dots = round / 40 % 2;
        for (uint32_t frame = 0; frame < 5; frame++) {
            change_something(&random);
            renderer_draw(&renderer, &screen, over, phosphor);
        }
        copy = screen;
        memset(&fresh, 0, sizeof fresh);
        renderer_draw(&fresh, &copy, over, phosphor);
        CHECK(memcmp(fresh.pixels, renderer.pixels, sizeof(uint32_t) * fresh.width * fresh.height) == 0);
        CHECK(memcmp(fresh.text, renderer.text, sizeof fresh.text) == 0);
    }
}
