/* The faces: what they cover, and that their art is well formed. */
#include "core/base/bytes.h"
#include "core/video/art/sheet.h"
#include "core/video/font.h"
#include "tests/support/test.h"

static Glyph glyph_of(FontFace face, uint32_t code)
{
    Glyph glyph;
    if (!font_glyph(face, (uint16_t)code, &glyph))
        FAIL("face %d lacks U+%04X", face, code);
    return glyph;
}

static void check_art(const Sheet *sheet, const Strip *strip)
{
    size_t drawings = 0;
    for (const uint_least16_t *code = strip->heading; *code; code++)
        drawings += *code != ' ';
    for (size_t y = 0; y < sheet->height; y++) {
        CHECK_EQ(strlen(strip->lines[y]), drawings * (sheet->width + 1U) - 1);
        for (size_t x = 0; strip->lines[y][x]; x++)
            CHECK(strchr(x % (sheet->width + 1U) == sheet->width ? " " : ".#", strip->lines[y][x]));
    }
}

TEST(font_art_has_a_whole_drawing_for_each_heading)
{
    const Sheet *sheets[] = {&letters_3x5, &letters_5x7, &letters_7x8, &letters_7x9,
                             &symbols_5x7, &symbols_7x8, &marks_5x2,   &marks_7x2};
    for (size_t i = 0; i < COUNT(sheets); i++)
        for (size_t strip = 0; strip < sheets[i]->strip_count; strip++)
            check_art(sheets[i], &sheets[i]->strips[strip]);
}

static void check_lit_and_inside(FontFace face, uint32_t code)
{
    Glyph glyph = glyph_of(face, code);
    uint32_t dots = 0;
    for (uint32_t y = 0; y < GLYPH_MAX_LINES; y++) {
        dots |= glyph.lines[y];
        if (y >= font_height(face) && glyph.lines[y])
            FAIL("U+%04X of face %d is too tall", code, face);
    }
    if (!dots || dots >> font_width(face))
        FAIL("U+%04X of face %d is empty or too wide", code, face);
}

TEST(font_covers_its_ranges_in_every_face)
{
    static const uint16_t ranges[][2] = {{'!', '~'},   {u'¡', u'ÿ'}, {u'Α', u'Ρ'},
                                         {u'α', u'ρ'}, {u'←', u'↙'}, {u'␀', u'␡'},
                                         {u'─', u'▟'}, {u'◢', u'◥'}, {GLYPH_MOSAIC + 1, GLYPH_MOSAIC + 63}};
    for (FontFace face = 0; face < FACE_COUNT; face++) {
        for (size_t i = 0; i < COUNT(ranges); i++)
            for (uint32_t code = ranges[i][0]; code <= ranges[i][1]; code++)
                check_lit_and_inside(face, code);
        for (const uint_least16_t *code = u"ŠšŽžŒœŁłĄęİıŸĲƒ₤€Ωµπ≤≥≠∞♠♣♥♦■▲▶▼◀◆○●"; *code; code++)
            check_lit_and_inside(face, *code);
    }
}

TEST(font_keeps_ascii_and_western_letters_apart)
{
    static const uint_least16_t others[] = u"ÄÖÜäöüßÅåÆæØøÑñÉéèêëàâçùûîïôÇ£§°¡¿";
    for (FontFace face = 0; face < FACE_COUNT; face++) {
        Glyph glyphs[128 + COUNT(others)];
        size_t count = 0;
        for (uint32_t code = ' '; code <= '~'; code++)
            glyphs[count++] = glyph_of(face, code);
        for (const uint_least16_t *code = others; *code; code++)
            glyphs[count++] = glyph_of(face, *code);
        for (size_t a = 0; a < count; a++)
            for (size_t b = 0; b < a; b++)
                if (memcmp(&glyphs[a], &glyphs[b], sizeof(Glyph)) == 0)
                    FAIL("glyphs %zu and %zu of face %d are the same", a, b, face);
    }
}

TEST(font_lines_reach_the_edges_of_the_cell)
{
    for (FontFace face = 0; face < FACE_COUNT; face++) {
        Glyph cross = glyph_of(face, u'┼'), across = glyph_of(face, u'─'), upright = glyph_of(face, u'│');
        CHECK_EQ(across.lines[(font_height(face) - 1) / 2], (1 << font_width(face)) - 1);
        for (uint32_t y = 0; y < font_height(face); y++) {
            CHECK(upright.lines[y]);
            CHECK_EQ(cross.lines[y], across.lines[y] | upright.lines[y]);
            CHECK_EQ(glyph_of(face, GLYPH_MOSAIC + 63).lines[y], (1 << font_width(face)) - 1);
        }
    }
}

TEST(font_shows_a_box_for_what_it_lacks)
{
    Glyph glyph, box = glyph_of(FACE_8X12, u'□');
    CHECK(!font_glyph(FACE_8X12, u'語', &glyph));
    CHECK(memcmp(&glyph, &box, sizeof box) == 0);
}
