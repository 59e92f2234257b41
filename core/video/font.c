/* Finds a glyph: in a face's own art, among the shared symbols, composed from parts, or drawn by rule. It is
 * slow enough that callers should keep what they get. */
#include "core/video/font.h"

#include "core/base/bytes.h"
#include "core/video/art/sheet.h"
#include "core/video/shapes.h"

#include <string.h>

typedef struct Face {
    uint8_t width, height;
    uint8_t left, top, baseline; /* where a capital stands: its first dot, its first and its last line */
    uint8_t underline;
    const Sheet *letters, *marks;
    const char *widening; /* for each dot of a widened symbol, the dot of the narrow one, or a space */
} Face;

static const Face faces[FACE_COUNT] = {
    [FACE_8X12] = {8, 12, 0, 1, 8, 9, &letters_7x8, &marks_7x2, "0012344"},
    [FACE_7X10] = {7, 10, 1, 1, 7, 9, &letters_5x7, &marks_5x2, NULL},
    [FACE_9X15] = {9, 15, 1, 2, 10, 12, &letters_7x9, &marks_5x2, " 01234 "},
    [FACE_8X13] = {8, 13, 0, 2, 9, 11, &letters_7x8, &marks_7x2, "0012344"},
};

enum { NARROW_CAPITAL = 7, WIDE_CAPITAL = 8, SMALL_LETTER_DROP = 2, MARK_LINES = 2 };

typedef struct Accent {
    uint16_t mark;
    const uint_least16_t *accented;
    const char *plain;
} Accent;

static const Accent accents[] = {
    {u'`', u"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
    {u'´', u"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"},
    {u'ˆ', u"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"},
    {u'˜', u"ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"},
    {u'¨', u"ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"},
    {u'˚', u"ÅåŮů", "AaUu"},
    {u'¯', u"ĀāĒēĪīŌōŪū", "AaEeIiOoUu"},
    {u'ˇ', u"ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"},
    {u'˘', u"ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"},
    {u'˙', u"ĊċĖėĠġİŻż", "CcEeGgIZz"},
    {u'˝', u"ŐőŰű", "OoUu"},
    {u'¸', u"ÇçĢĶķĻļŅņŖŗŞşŢţ", "CcGKkLlNnRrSsTt"},
    {u'˛', u"ĄąĘęĮįŲų", "AaEeIiUu"},
};

/* Pairs: a character, and the one whose glyph it borrows. */
static const uint_least16_t twins[] =
    u"\u00A0 \u00AD-‐-–-—-−-‘`’'‚,“\"”\"‹<›>∗*∣|∼~‾¯ĐÐμµ\u2126Ω∑Σ∏Π∆Δ∅Ø∙•⋅·◊◇►▶◄◀▸▶◂◀▴▲▾▼▮■◼■◻□◯○⏎↵↲↵✔✓"
    u"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΥYΧXοoϕφϵε";

/* Two tiny letters for each of U+2400 to U+2421. */
static const char control_names[] = "NUSHSXEXETEQAKBLBSHTLFVTFFCRSOSIDLD1D2D3D4NKSYEBCNEMSBECFSGSRSUSSPDT";

typedef struct TinyPair {
    uint16_t code;
    char letters[3]; /* the upper left and the lower right one; a space for none */
} TinyPair;

static const TinyPair tiny_pairs[] = {
    {u'⁰', "0 "}, {u'¹', "1 "}, {u'²', "2 "}, {u'³', "3 "}, {u'⁴', "4 "},
    {u'ⁿ', "N "}, {u'₀', " 0"}, {u'₁', " 1"}, {u'₂', " 2"}, {u'₃', " 3"},
    {u'¼', "14"}, {u'½', "12"}, {u'¾', "34"}, {u'™', "TM"}, {u'␤', "NL"},
};

static int32_t first_lit_line(const Glyph *glyph)
{
    int32_t line = 0;
    while (line < GLYPH_MAX_LINES - 1 && !glyph->lines[line])
        line++;
    return line;
}

/* The lowest line down to `last` that is the same as the one above it, and so can go or be doubled unnoticed.
 * 0 if there is none. */
static int32_t repeated_line(const Glyph *glyph, int32_t last)
{
    while (last > 0 && !(glyph->lines[last] && glyph->lines[last] == glyph->lines[last - 1]))
        last--;
    return last;
}

/* These two keep the baseline where it is. */
static void shorten(const Face *face, Glyph *glyph)
{
    int32_t line = repeated_line(glyph, face->baseline);
    if (!line)
        line = first_lit_line(glyph) + 2;
    memmove(glyph->lines + 1, glyph->lines, (size_t)line * sizeof glyph->lines[0]);
    glyph->lines[0] = 0;
}

static void heighten(const Face *face, Glyph *glyph)
{
    memmove(glyph->lines, glyph->lines + 1,
            (size_t)repeated_line(glyph, face->baseline) * sizeof glyph->lines[0]);
}

static void widen(const Face *face, Glyph *glyph)
{
    for (uint16_t *line = glyph->lines; line < glyph->lines + face->height; line++) {
        uint32_t narrow = *line >> face->left;
        *line = 0;
        for (int32_t x = 0; face->widening[x]; x++)
            if (face->widening[x] != ' ')
                *line |= (uint16_t)((narrow >> (face->widening[x] - '0') & 1) << (face->left + x));
    }
}

static bool draw_letter(const Face *face, uint16_t code, Glyph *glyph)
{
    return code == ' ' || sheet_stamp(face->letters, code, glyph, face->left, face->top);
}

static bool draw_symbol(const Face *face, uint16_t code, Glyph *glyph)
{
    if (face->widening &&
        sheet_stamp(&symbols_7x8, code, glyph, face->left, face->baseline + 1 - WIDE_CAPITAL))
        return true;
    int32_t top = face->baseline + 1 - NARROW_CAPITAL;
    if (!sheet_stamp(&symbols_5x7, code, glyph, face->left, top))
        return false;
    if (face->widening)
        widen(face, glyph);
    for (; top > face->top; top--)
        heighten(face, glyph);
    return true;
}

static void draw_dotless(const Face *face, uint16_t letter, Glyph *glyph)
{
    draw_letter(face, letter, glyph);
    if (letter == 'i' || letter == 'j')
        glyph->lines[face->top] = 0;
}

static bool hangs_below(uint16_t mark)
{
    return mark == u'¸' || mark == u'˛';
}

static void add_mark(const Face *face, uint16_t mark, Glyph *glyph, int32_t letter_top)
{
    bool flat = mark == u'¨' || mark == u'¯' || mark == u'˙';
    int32_t top = hangs_below(mark) ? face->baseline + 1 : letter_top - 1 - (flat ? 1 : MARK_LINES);
    sheet_stamp(face->marks, mark, glyph, (face->width - face->marks->width) / 2, top < 0 ? 0 : top);
}

static bool draw_accented(const Face *face, uint16_t code, Glyph *glyph)
{
    for (const Accent *accent = accents; accent < accents + COUNT(accents); accent++) {
        if (code == accent->mark) {
            add_mark(face, code, glyph, face->top + SMALL_LETTER_DROP);
            return true;
        }
        for (size_t i = 0; accent->plain[i]; i++) {
            if (accent->accented[i] != code)
                continue;
            draw_dotless(face, (uint16_t)accent->plain[i], glyph);
            if (glyph->lines[face->top] && !hangs_below(accent->mark))
                shorten(face, glyph);
            add_mark(face, accent->mark, glyph, first_lit_line(glyph));
            return true;
        }
    }
    return false;
}

/* Spanish opening marks: upside down, and hanging one line below the baseline. */
static void draw_turned(const Face *face, uint16_t letter, Glyph *glyph)
{
    Glyph upright = {{0}};
    draw_letter(face, letter, &upright);
    int32_t mirror = 2 * face->left + face->letters->width - 1;
    for (int32_t y = face->top; y <= face->baseline; y++)
        for (int32_t x = 0; x <= mirror; x++)
            glyph->lines[face->top + face->baseline + 1 - y] |=
                (uint16_t)((upright.lines[y] >> x & 1) << (mirror - x));
}

static const char *tiny_letters_of(uint16_t code)
{
    if (code >= u'␀' && code <= u'␡')
        return control_names + 2 * (code - u'␀');
    for (size_t i = 0; i < COUNT(tiny_pairs); i++)
        if (tiny_pairs[i].code == code)
            return tiny_pairs[i].letters;
    return NULL;
}

static bool draw_tiny_pair(const Face *face, uint16_t code, Glyph *glyph)
{
    const char *letters = tiny_letters_of(code);
    if (!letters)
        return false;
    int32_t top = face->top - 1 + (face->widening != NULL), right = face->width - 1 - letters_3x5.width;
    sheet_stamp(&letters_3x5, (uint16_t)letters[0], glyph, face->widening ? face->left : 0, top);
    sheet_stamp(&letters_3x5, (uint16_t)letters[1], glyph, right, top + letters_3x5.height);
    return true;
}

static uint16_t twin_of(uint16_t code)
{
    for (const uint_least16_t *pair = twins; *pair; pair += 2)
        if (pair[0] == code)
            return pair[1];
    return code;
}

static bool draw(const Face *face, uint16_t code, Glyph *glyph)
{
    switch (code) {
    case u'¡': draw_turned(face, '!', glyph); return true;
    case u'¿': draw_turned(face, '?', glyph); return true;
    case u'ı': draw_dotless(face, 'i', glyph); return true;
    default:
        return shapes_draw(code, face->width, face->height, glyph) || draw_letter(face, code, glyph) ||
               draw_symbol(face, code, glyph) || draw_accented(face, code, glyph) ||
               draw_tiny_pair(face, code, glyph);
    }
}

uint8_t font_width(FontFace face)
{
    return faces[face].width;
}

uint8_t font_height(FontFace face)
{
    return faces[face].height;
}

uint8_t font_underline(FontFace face)
{
    return faces[face].underline;
}

bool font_glyph(FontFace face, uint16_t code, Glyph *glyph)
{
    *glyph = (Glyph){{0}};
    if (!code || draw(&faces[face], twin_of(code), glyph))
        return true;
    draw_symbol(&faces[face], u'□', glyph);
    return false;
}
