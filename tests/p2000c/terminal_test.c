#include "core/base/bytes.h"
#include "machines/p2000c/terminal/display.h"
#include "machines/p2000c/terminal/outbox.h"
#include "machines/p2000c/terminal/terminal.h"
#include "tests/support/cells.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum { GERMAN = 3 };

static Mixer mixer;
static P2cTerminal terminal;
static Screen screen;

static void send(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        p2c_terminal_receive(&terminal, ((const uint8_t *)bytes)[i]);
    p2c_terminal_draw(&terminal, &screen, !screen.rows);
}

#define SEND(literal) send(literal, sizeof(literal) - 1)
#define START(literal) (p2c_terminal_init(&terminal, &mixer, 0), SEND(literal))

static const char *rows(uint32_t first, uint32_t count)
{
    return cells_rows(&screen, first, count);
}

static const char *cursor(void)
{
    return cells_cursor(&screen);
}

static const char *replies(void)
{
    const char *text = "";
    for (int32_t byte; (byte = p2c_terminal_take(&terminal)) >= 0;)
        text = test_format("%s%s%02X", text, *text ? " " : "", (unsigned)byte);
    return text;
}

static const char *press(uint32_t code, uint8_t modifiers)
{
    CHECK(p2c_terminal_press(&terminal, (Key){code, modifiers}, false));
    return replies();
}

static uint8_t dot(uint32_t x, uint32_t y)
{
    return screen.dots[P2C_LINES - 1 - y][x];
}

static uint32_t lit_dots(void)
{
    uint32_t count = 0;
    for (uint32_t y = 0; y < P2C_LINES; y++)
        for (uint32_t x = 0; x < 512; x++)
            count += dot(x, y) != 0;
    return count;
}

TEST(p2000c_terminal_moves_the_cursor)
{
    static const char *const moves[][2] = {
        {"\033Y%*", "5,10"},     {"ab\001", "0,0"},          {"\006\006\025", "0,1"},
        {"abc\b\n", "1,2"},      {"a\032", "23,1"},          {"\n\n\032", "1,0"},
        {"\004", "23,79"},       {"abc\r", "0,0"},           {"\n\b", "0,79"},
        {"\b", "0,0"},           {"\033Y o\006", "1,0"},     {"\033Y~~", "23,79"},
        {"a\t\t", "0,16"},       {"\t\ta\033i\033i", "0,8"}, {"\033g\t", "0,79"},
        {"abc\033I\r\t", "0,3"}, {"\t\033G\r\t", "0,16"},    {"abc\f", "0,0"},
        {"\n\033c\030", "0,0"},  {"\003\020\033&", "0,0"}};
    for (size_t i = 0; i < COUNT(moves); i++) {
        START("");
        send(moves[i][0], strlen(moves[i][0]));
        CHECK_TEXT(cursor(), moves[i][1]);
        CHECK(screen.cursor.shown);
    }
}

TEST(p2000c_terminal_edits)
{
    static const char *const edits[][2] = {
        {"\033K", "one|t|three|"},      {"\033k", "one|t||"},
        {"\033L", "one||two|three"},    {"\033l", "one|three||"},
        {"\033P", "one|to|three|"},     {"\033S", "two|three||"},
        {"\033T", "|one|two|three"},    {"\033Qxy\033Rz", "one|txyzo|three|"},
        {"\033Nx", "one|txwo| three|"}, {"\f", "|||"},
        {"\004x", "two|three||"}};
    for (size_t i = 0; i < COUNT(edits); i++) {
        START("one\r\ntwo\r\nthree\033Y!!");
        send(edits[i][0], strlen(edits[i][0]));
        CHECK_TEXT(rows(0, 4), edits[i][1]);
    }
    START("\nab\001\033O");
    CHECK(screen.cells[0][79].text == 'a' && screen.cells[1][0].text == 'b');
    SEND("\033Qx");
    CHECK_TEXT(rows(0, 2), "x|b");
}

TEST(p2000c_terminal_locked_areas_stay_put)
{
    START("top\033A\001\033Y#  \rL1\033A\002\r\nL2\r\nbelow\033Y! a\r\nb\r\nc");
    CHECK_TEXT(rows(0, 6), "top|b|c|L1|L2|below");
    SEND("\004\n");
    CHECK_TEXT(rows(0, 6), "top|b|c|L1|L2|");
    SEND("\033Y# \033T");
    CHECK_TEXT(rows(0, 6), "top|b|c||L1|");
    SEND("\033a\004\n");
    CHECK_TEXT(rows(0, 6), "top|c||L1||");
    SEND("\033u\n");
    CHECK_TEXT(rows(0, 3), "c||L1");
}

TEST(p2000c_terminal_shows_attributes_and_rings)
{
    START("a\0330\x63"
          "b\0330\x11"
          "c\0330\0d\033c");
    CHECK_EQ(screen.cells[0][0].style, 0);
    CHECK_EQ(screen.cells[0][1].style, STYLE_HALF | STYLE_UNDERLINE | STYLE_BLINK);
    CHECK_EQ(screen.cells[0][2].style, STYLE_BOLD | STYLE_REVERSE);
    CHECK_EQ(screen.cells[0][3].style, STYLE_QUARTER);
    CHECK(!screen.cursor.shown && !mixer.channels[MIXER_BELL].volume);
    SEND("\a\033C");
    CHECK(screen.cursor.shown && mixer.channels[MIXER_BELL].volume);
}

TEST(p2000c_terminal_reports_status_text_and_attributes)
{
    START("\033Y\"#A\0330\x50"
          "B\b\b\0331\033Q\031\033?");
    CHECK_TEXT(replies(), "03 02 41 2C 00 00 00 00 00 00 00 00");
    SEND("\033$\003\0\033%\002\0overwritten");
    CHECK_TEXT(replies(), "41 42 20 40 50");
    START("\0333\033m\x34\x01\x56\033N\033?");
    CHECK_TEXT(replies(), "00 00 20 13 34 01 56 00 00 00 00 00");
}

TEST(p2000c_terminal_reports_attributes_as_msboot_decodes_them)
{
    START("a\0330\001b\0330\x50"
          "c\0330\x63"
          "d\r");
    terminal.raw_attributes = true;
    SEND("\033%\004\0");
    CHECK_TEXT(replies(), "15 1D 11 0E");
}

TEST(p2000c_terminal_has_a_glyph_for_every_code)
{
    for (uint32_t code = 0; code < P2C_CODES; code++) {
        Glyph glyph;
        CHECK(font_glyph(FACE_8X12, p2c_charset_glyph((uint8_t)code), &glyph));
        CHECK(p2c_charset_nearest_ascii((uint8_t)code) >= ' ');
    }
    START("\0331!A\x7f`\0332!\xc5");
    static const uint16_t glyphs[] = {GLYPH_MOSAIC + 1, 'A', GLYPH_MOSAIC + 63, GLYPH_MOSAIC + 32, '!', u'Ä'};
    for (size_t i = 0; i < COUNT(glyphs); i++)
        CHECK_EQ(screen.cells[0][i].glyph, glyphs[i]);
}

TEST(p2000c_terminal_national_versions)
{
    for (uint32_t nation = 0; nation < P2C_NATIONS; nation++) {
        uint8_t table[P2C_CODES];
        p2c_charset_screen_table(nation, table);
        CHECK(!memchr(table, UINT8_MAX, UINT8_MAX));
    }
    START("");
    CHECK_TEXT(press(u'ä', 0), "D5");
    p2c_terminal_set_nation(&terminal, GERMAN);
    SEND("\030[~\r\033$\002\0");
    CHECK(screen.cells[0][0].glyph == u'Ä' && screen.cells[0][1].glyph == u'ß');
    CHECK_TEXT(replies(), "5B 7E");
    CHECK_TEXT(press(u'ä', 0), "7B");
    CHECK_TEXT(press(u'Ж', 0), "");
    SEND("\017");
    CHECK_TEXT(press(u'ä', 0), "5B");
}

TEST(p2000c_terminal_keys)
{
    START("");
    CHECK_TEXT(press(KEY_LEFT, 0), "13");
    CHECK_TEXT(press(KEY_RIGHT, 0), "04");
    CHECK_TEXT(press(KEY_UP, 0), "05");
    CHECK_TEXT(press(KEY_DOWN, 0), "18");
    CHECK_TEXT(press(KEY_LEFT, KEY_ALT), "01");
    CHECK_TEXT(press(KEY_PRINT, 0), "90");
    for (uint32_t code = 0; code < 0x80; code++)
        CHECK_TEXT(press(code, 0), test_format("%02X", code));
    CHECK_TEXT(press(KEY_F1 + 12, 0), "");
    CHECK_TEXT(press('a', 0), "41");
    CHECK_TEXT(press('Z', 0), "7A");
    CHECK_TEXT(press('{', 0), "7B");
    SEND("\033+!Z");
    CHECK_TEXT(press('!', 0), "");
    SEND("\031");
    CHECK_TEXT(press('a', 0), "");
    SEND("\002");
    CHECK_TEXT(press('a', 0), "61");
}

TEST(p2000c_terminal_loads_tables)
{
    enum { PLACE_OF_Y = 12, PLACE_OF_A = 26, PLACE_OF_Z = 37, PLACE_OF_UP = 72 };
    START("");
    uint8_t keys[P2C_KEY_TABLE_SIZE], codes[P2C_CODES];
    memcpy(keys, terminal.keyboard.table, sizeof keys);
    keys[PLACE_OF_Y] = 'z';
    keys[PLACE_OF_Z] = 'y';
    keys[PLACE_OF_A] = keys[2 * P2C_KEY_PLACES + PLACE_OF_A] = '*';
    keys[PLACE_OF_UP] = 0x0B;
    SEND("\033@");
    send(keys, sizeof keys);
    CHECK_TEXT(press(KEY_UP, 0), "0B");
    CHECK_TEXT(press('a', 0), "2A");
    CHECK_TEXT(press('y', 0), "79");
    p2c_terminal_press(&terminal, (Key){'y', 0}, true);
    CHECK_TEXT(replies(), "7A");

    for (uint32_t i = 0; i < P2C_CODES; i++)
        codes[i] = (uint8_t)(i + 1);
    SEND("\033!");
    send(codes, sizeof codes);
    SEND("HAL");
    CHECK_TEXT(rows(0, 1), "IBM");
}

TEST(p2000c_terminal_swallows_a_downloaded_program)
{
    START("a\033p:03000000C3180C16\r\n:00000001FF\r\n\033\033:\033xb");
    CHECK_TEXT(rows(0, 2), "ab|");
}

TEST(p2000c_terminal_greets_before_it_takes_keys)
{
    START("");
    p2c_terminal_greet(&terminal);
    CHECK(!p2c_terminal_press(&terminal, (Key){'a', 0}, false));
    CHECK_TEXT(replies(), "55");
    SEND("\x55");
    CHECK_TEXT(replies(), "AA");
    SEND("\xAAok");
    CHECK_TEXT(rows(0, 1), "ok");
}

TEST(p2000c_terminal_graphics_modes_lay_the_text_out_anew)
{
    START("\nab\0333");
    CHECK(screen.has_dots && screen.columns == 64 && screen.rows == 21);
    CHECK_TEXT(rows(1, 1), "                ab");
    CHECK_TEXT(cursor(), "1,18");
    SEND("\033D\0\0\0\0335");
    CHECK_EQ(lit_dots(), 0);
    SEND("\0334");
    CHECK(!screen.has_dots && screen.columns == 80);
    CHECK_TEXT(rows(0, 2), "|");
}

TEST(p2000c_terminal_draws_cartesian)
{
    START("\0333\033M\xff\x01\xfb");
    CHECK(dot(0, 0) && dot(511, 251) && dot(256, 126));
    CHECK_EQ(lit_dots(), 512);
    SEND("\033v\0\0\0\033D\x05\x01\x07\033D\0\x02\0\033D\0\0\xfc");
    CHECK(lit_dots() == 1 && dot(261, 7));
    SEND("\033d\x05\x01\x07");
    CHECK_EQ(lit_dots(), 0);

    START("\0335\0330\x41\033D\0\0\0330\x40\033D\1\0\0330\x01\033D\2\0\033t\0\0\1\0");
    CHECK(dot(0, 0) && dot(1, 0) == dot(0, 0) && dot(2, 0) > dot(0, 0) && dot(4, 0) > dot(2, 0) &&
          !dot(6, 0));
    CHECK_TEXT(replies(), "6A");
}

TEST(p2000c_terminal_draws_polar)
{
    START("\0333\033z\x64\0\x64\033F\x1e\0\x14\0\033F\x0e\x01\x0a\0");
    CHECK(lit_dots() == 2 && dot(117, 110) && dot(100, 90));
    SEND("\033f\x1e\0\x14\0\033f\x0e\x01\x0a\0\033y\xb4\0\xff\xff\033U\0\0\xff\xff");
    CHECK(lit_dots() == 512 && dot(0, 100));
    SEND("\033w\xb4\0\x0a\0");
    CHECK_EQ(lit_dots(), 90);
}

TEST(p2000c_terminal_pictures_run_upwards)
{
    START("\0333\033r\xf8\x01\xfa\x02\0\x01\x80\033r\xf8\x01\xfb\x02\0\x18\x1b");
    CHECK(dot(511, 250) && dot(0, 251) && dot(507, 251) && dot(7, 0));
    SEND("\033t\xf8\x01\xfa\x02\0\033t\0\0\0\1\0");
    CHECK_TEXT(replies(), "01 80 1B");
    SEND("\033r\0\0\x10\0\x01text");
    CHECK_TEXT(rows(0, 1), "text");
    SEND("\033t\0\0\0\0\x3f");
    CHECK_EQ(terminal.outbox_count, P2C_PICTURE_SIZE);
}

static Blob save(void)
{
    State state = state_measurer();
    p2c_terminal_state(&terminal, &state);
    Blob blob = {test_alloc(state.at), state.at};
    state = state_saver(blob.bytes, blob.size);
    p2c_terminal_state(&terminal, &state);
    return blob;
}

/* Drawing what has changed must match drawing afresh, and a state must resume in mid-sequence. */
TEST(p2000c_terminal_takes_random_bytes)
{
    static const char letters[] = "012345YKkSTIGgLlQRPNOiCcAau?$%dDmMvzyUwFfrt+:";
    Random random = {4};
    Screen *fresh = test_alloc(sizeof *fresh);
    for (uint32_t round = 0; round < 60; round++) {
        uint8_t bytes[2000];
        random_fill(&random, bytes, sizeof bytes);
        for (size_t i = 0; i + 1 < sizeof bytes; i += 2 + random_below(&random, 8)) {
            bytes[i] = 0x1B;
            bytes[i + 1] = (uint8_t)letters[random_below(&random, sizeof letters - 1)];
        }
        START("");
        send(bytes, sizeof bytes - 20);
        Blob middle = save();
        send(bytes + sizeof bytes - 20, 20);
        Blob end = save();
        p2c_terminal_draw(&terminal, fresh, true);
        CHECK(!memcmp(fresh->cells, screen.cells, sizeof screen.cells));
        CHECK(!fresh->has_dots || !memcmp(fresh->dots, screen.dots, sizeof screen.dots));

        START("");
        State state = state_loader(middle.bytes, middle.size);
        p2c_terminal_state(&terminal, &state);
        CHECK(!state.error);
        send(bytes + sizeof bytes - 20, 20);
        CHECK(!memcmp(save().bytes, end.bytes, end.size));
    }
}
