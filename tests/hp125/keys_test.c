/* Chapters 3, 4 and 12 of the System Reference Manual: configuration, softkeys, menus and keycodes. */
#include "tests/hp125/bench.h"

static const char *typed(const char *text)
{
    hp_type(text);
    return hp_read();
}

static const char *pressed(uint32_t code, uint8_t modifiers)
{
    hp_press(code, modifiers);
    return hp_read();
}

static void expect_error(const char *message)
{
    CHECK_TEXT(hp_row(24), message);
    CHECK_TEXT(hp_row(25), "Press RETURN to clear");
    CHECK_TEXT(typed("ignored\r"), "");
}

static void open_config(void)
{
    hp_press(AIDS, 0);
    hp_press_label("config", "");
}

TEST(hp125_keyboard_characteristics)
{
    hp_start();
    CHECK_TEXT(typed("aB1\r\033\t\177"), "aB1\r\033\t\177");
    hp_write("\033&k1a1C");
    CHECK_TEXT(typed("aB1\r"), "AB1\r\n");
    hp_write("\033&k0a0c1P");
    CHECK_TEXT(typed("aB1\r"), "Ab1\r");
    CHECK_TEXT(hp_row(0), "");
    hp_write("\033&k0p1L");
    CHECK_TEXT(typed("echo"), "echo");
    CHECK_TEXT(hp_row(0), "echo");
    hp_write("\033&k1J");
    open_config();
    CHECK(strstr(hp_row(2), "50 Hz"));
}

TEST(hp125_bell_and_click_can_be_silenced)
{
    hp_start();
    hp_write("\a");
    CHECK(hp_beeped());
    hp_write("\033&k0D\a");
    CHECK(!hp_beeped());
    hp_write("\033&k0Q");
    hp_type("a");
    CHECK(!hp.mixer.channels[MIXER_CLICK].volume);
    hp_write("\033&k1Q");
    hp_type("a");
    CHECK(hp.mixer.channels[MIXER_CLICK].volume);
}

TEST(hp125_space_overwrite_needs_its_strap_and_its_latch)
{
    static const char *const endings[] = {"\033&k0N", "\n\033&a0R", "\t\033&a0R", "\033B\033A"};
    hp_start();
    hp_write("abc\r\033&k1N X");
    CHECK_TEXT(hp_row(0), " Xc");
    for (size_t i = 0; i < COUNT(endings); i++) {
        hp_write("\033&s1B\033Habc\r\033&k1N X");
        CHECK_TEXT(hp_row(0), "aXc");
        hp_write(test_format("%s\r Y", endings[i]));
        CHECK_TEXT(hp_row(0), " Yc");
    }
}

TEST(hp125_strap_c_inhibits_wrapping)
{
    hp_start();
    hp_write("\033&a78Cabc\033&s1C\033&a78Cdef");
    CHECK_TEXT(hp_row(0) + 78, "ab");
    CHECK_TEXT(hp_row(1) + 78, "df");
    CHECK_TEXT(hp_cursor(), "1,79");
}

TEST(hp125_editing_keys_are_local_without_strap_a)
{
    hp_start();
    hp_write("one\r\ntwo\r\nthree");
    hp_press(KEY_HOME, 0);
    hp_press(ASCII_DELETE, KEY_SHIFT);
    hp_press(KEY_RIGHT, 0);
    hp_press(ASCII_DELETE, KEY_CTRL);
    hp_press(KEY_DOWN, 0);
    hp_press(KEY_END, KEY_CTRL);
    CHECK_TEXT(hp_read(), "");
    CHECK_TEXT(hp_row(0), "to");
    CHECK_TEXT(hp_row(1), "t");
    hp_write("\033&s1A");
    CHECK_TEXT(pressed(KEY_HOME, KEY_CTRL), "\033J");
    CHECK_TEXT(hp_row(1), "t");
}

TEST(hp125_a_locked_configuration_yields_only_to_programs)
{
    hp_start();
    hp_write("\033&q1L\033&jA");
    hp_press_label("AUTO", "LF");
    expect_error("*This function LOCKED");
    open_config();
    expect_error("*This function LOCKED");
    hp_write("\033&k1A");
    CHECK_TEXT(typed("\r"), "\r\n");
    hp_write("\033&q0L\033&jA");
    hp_press_label("AUTO", "LF");
    CHECK_TEXT(typed("\r"), "\r");
}

TEST(hp125_a_disabled_keyboard_beeps_until_it_is_reset)
{
    hp_start();
    hp_write("\033c");
    CHECK_TEXT(typed("a"), "");
    CHECK(hp_beeped());
    hp_write("\033b");
    CHECK_TEXT(typed("b"), "b");
    hp_write("\033c");
    hp_press(RESET, 0);
    CHECK_TEXT(typed("c"), "c");
    hp_write("kept\033c\033g");
    CHECK_TEXT(typed("d"), "d");
    CHECK_TEXT(hp_row(0), "kept");
}

TEST(hp125_softkey_examples)
{
    hp_start();
    hp_write("text\033&f1k2a9d15LSAY HELLOHello MBK.HP125"
             "\033&f2k0a12d10LDELETE FILESPURGE MMSG"
             "\033&f3k1a12d4LCLEAR SCREEN\033h\033J");
    CHECK_TEXT(hp_row(0), "text");
    CHECK_TEXT(hp_row(24), "");
    hp_write("\033&jB");
    CHECK_TEXT(hp_row(24), "SAY HELL DELETE F CLEAR SC    f4      1   5     f5       f6       f7       f8");
    CHECK_TEXT(hp_row(25), "O        ILES     REEN");
    CHECK_TEXT(pressed(KEY_F1, 0), "Hello MBK.HP125\r");
    CHECK_TEXT(pressed(KEY_F1 + 1, 0), "PURGE MMSG");
    CHECK_TEXT(pressed(KEY_F1 + 2, 0), "");
    CHECK_TEXT(hp_row(0), "");
    CHECK_TEXT(hp_ask("\033&jA\033&f2E\033&f8E\033&f9E"), "PURGE MMSG\033w");
}

TEST(hp125_softkey_defaults_and_overlong_fields)
{
    hp_start();
    hp_write("\033&jB\033&f0Axy");
    CHECK_TEXT(pressed(KEY_F1, 0), "x");
    CHECK_TEXT(hp_row(0), "y");
    CHECK(strncmp(hp_row(24), "            f2", 14) == 0);
    hp_write(test_format("\033&f90l2k18DABCDEFGHIJKLMNOPQR%080d0123456789z", 7));
    CHECK_TEXT(hp_row(25), "         IJKLMNOP");
    CHECK_TEXT(pressed(KEY_F1 + 1, 0), test_format("%080d", 7));
    CHECK_TEXT(hp_row(0), "yz");
}

TEST(hp125_a_softkey_that_presses_itself_ends_with_reset)
{
    hp_start();
    hp_write("\033&f1k1a5L\033&f1E\033&f1E");
    hp_run(10);
    CHECK_EQ(hp_link_write_console(&hp.link, 'a'), CPM_WAIT);
    hp_press(RESET, 0);
    hp_write("a");
    CHECK_TEXT(hp_row(0), "a");
}

TEST(hp125_power_on_shows_the_modes_labels)
{
    hp_power_on();
    CHECK(strstr(hp_row(25), " OP SYS*"));
    hp_write("\033&f1k4d1LMinex");
    CHECK(!strstr(hp_row(24), "Mine"));
    hp_write("\033&jB");
    CHECK(strstr(hp_row(24), "Mine"));
    hp_write("\033E");
    CHECK(strstr(hp_row(24), "REMOTE"));
}

TEST(hp125_label_sets_and_their_lock)
{
    hp_start();
    hp_write("\033&jA");
    CHECK(strstr(hp_row(25), " OP SYS*"));
    hp_write("\033&jS\033&jB\033&j@");
    hp_press(AIDS, 0);
    CHECK(strstr(hp_row(24), "REMOTE"));
    hp_write("\033&jR\033&jB\033&jB");
    CHECK(strstr(hp_row(24), "f1"));
    hp_press(USER_KEYS, 0);
    CHECK(strstr(hp_row(24), "REMOTE"));
    hp_press(AIDS, 0);
    CHECK(strncmp(hp_row(24) + 45, "enhance", 7) == 0); /* on f5, as the manual says */
    hp_press(AIDS, KEY_SHIFT);
    CHECK_TEXT(hp_row(24), "");
    CHECK_TEXT(pressed(KEY_F1, 0), "\033p");
}

TEST(hp125_softkey_menu)
{
    hp_start();
    hp_write("before \033jafter");
    CHECK_TEXT(hp_row(0), "f1  Normal     LABEL    f1");
    hp_type("l\tClear it\t");
    hp_press(KEY_END, KEY_CTRL);
    hp_type("ax\bc");
    hp_press(KEY_LEFT, 0);
    hp_press(KEY_INSERT, 0);
    hp_type("b");
    hp_press(KEY_INSERT, 0);
    hp_press(KEY_END, 0);
    hp_press_label("DISPLAY", "FUNCTNS");
    hp_type("\r\n");
    CHECK_TEXT(hp_row(0), "f1  Local      LABEL Clear it");
    CHECK_EQ(hp_cell_at(1, 3).glyph, 0x240D);
    hp_write("\033k");
    CHECK_TEXT(hp_read(), "");
    hp_press_label("Clear it", "");
    CHECK_TEXT(hp_row(0), "before afterabc");
    CHECK_TEXT(hp_cursor(), "1,0");

    hp_press(USER_KEYS, KEY_SHIFT);
    hp_press_label("DEFAULT", "VALUES");
    hp_press_label("PREVIOUS", "CHOICE");
    hp_press(USER_KEYS, 0);
    hp_press_label("f1", "");
    CHECK_TEXT(hp_read(), "\033p\r");
}

TEST(hp125_saved_configuration_outlasts_power)
{
    hp_start();
    open_config();
    hp_type("\t ");
    hp_press_label("EXIT", "");
    CHECK_TEXT(typed("a"), "a");
    open_config();
    hp_type("\t ");
    hp_press(KEY_DOWN, 0);
    hp_press(KEY_DOWN, 0);
    hp_type("\t!");
    hp_press_label("SAVE", "CONFIG");
    hp_write("\033&k1L"); /* a program's changes do not last */
    hp_start();
    CHECK_TEXT(typed("a\r"), "A\r!");
    CHECK_TEXT(hp_row(0), "");
    CHECK(memcmp(hp.cmos.bytes, "HP125\1", 6) == 0);
}

TEST(hp125_the_mode_outlasts_power)
{
    hp_start();
    hp_press(MODES, 0);
    hp_press_label("REMOTE", "MODE");
    hp_start();
    hp_type("hi");
    CHECK_TEXT(hp_remote(""), "hi");
    hp_press_label("LOAD", "OP SYS");
    hp_run(1);
    CHECK(hp.link.load_requested);
    hp_start();
    CHECK_TEXT(typed("cpm"), "cpm");
}

TEST(hp125_spoilt_configuration_gives_the_defaults)
{
    static const size_t places[] = {0, 5, 6, 7, 20};
    for (size_t i = 0; i < COUNT(places); i++) {
        hp.cmos.size = 0;
        hp_start();
        open_config();
        hp_type("\t ");
        hp_press_label("SAVE", "CONFIG");
        hp.cmos.bytes[places[i]] = 0xEE;
        hp_start();
        CHECK_TEXT(hp_row(24), "*Default config is used");
        CHECK_TEXT(typed("a\r"), "a\r");
        CHECK_TEXT(hp_row(24), "");
    }
}

TEST(hp125_aids_keys_set_margins_and_enhance)
{
    hp_start();
    hp_write("abcd\033&a2C");
    hp_press(AIDS, 0);
    hp_press_label("margins/", "tabs/col");
    hp_press_label("LEFT", "MARGIN");
    hp_write("\r");
    hp_press(AIDS, 0);
    hp_press_label("enhance", "select");
    hp_press_label("ENHANCE", "CHAR");
    CHECK_EQ(hp_cell_at(0, 2).style, STYLE_REVERSE);
    CHECK_EQ(hp_cell_at(0, 3).style, 0);
    hp_press_label("ENHANCE", "LINE");
    hp_press_label("REMOVE", "ENHANCE");
    CHECK_EQ(hp_cell_at(0, 0).style, STYLE_REVERSE);
    CHECK_EQ(hp_cell_at(0, 3).style, 0);
}

TEST(hp125_enter_sends_from_where_typing_began)
{
    hp_start();
    hp_write("A>");
    hp_write(typed("DIR B:"));
    hp_write("\r\nnot typed\033&a0r4C");
    CHECK_TEXT(hp_ask("\033d"), "R B:\r");
    CHECK_TEXT(pressed(KEY_PRINT, 0), "DIR B:\r");
    hp_press(KEY_DOWN, 0);
    CHECK_TEXT(pressed('\r', KEY_SHIFT | KEY_KEYPAD), "not typed\r");
    hp_write("\033&a4C");
    hp_press(AIDS, 0);
    hp_press_label("margins/", "tabs/col");
    hp_press_label("START", "COLUMN");
    CHECK_TEXT(pressed(KEY_PRINT, 0), "typed\r");
}

TEST(hp125_modify_modes_edit_a_line_and_send_it)
{
    hp_start();
    hp_write("A>");
    hp_write(typed("DUR"));
    hp_press(MODES, 0);
    hp_press_label("MODIFY", "LINE");
    CHECK_TEXT(typed("\b\bI"), "");
    CHECK_TEXT(typed("\r"), "DIR\r");
    CHECK_TEXT(typed("x"), "x");
    hp_write("\033&k1M");
    CHECK_TEXT(typed("T\rS\r"), "TIR\rSIR\r");
    hp_write("\033&k0M");
    CHECK_TEXT(typed("x"), "x");
}

TEST(hp125_self_tests)
{
    hp_start();
    hp_write("\033z");
    CHECK_TEXT(hp_row(2), "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~");
    CHECK_TEXT(hp_row(7), test_format("%.7s%.7s", hp_ask("\033^") + 2, hp_ask("\033~") + 2));
    hp_write("\033x");
    expect_error("*Port1 error 000001");
    hp_write("\033&s1L\033z");
    expect_error("*Self-test inhibited");
    hp_press(AIDS, 0);
    hp_press_label("service", "keys");
    hp_press_label("POWER ON", "TEST");
    expect_error("*Self-test inhibited");
}

/* Notes each code as it arrives. */
static void expect_keycodes(bool seen[256], const char *codes)
{
    CHECK_TEXT(hp_read(), codes);
    while (*codes)
        seen[(uint8_t)*codes++] = true;
}

static void expect_label_keycodes(bool seen[256], const char *upper, const char *lower, const char *keys,
                                  const char *codes)
{
    hp_link_send(&hp.link, REQUEST_KEYCODES, false);
    hp_press(upper ? AIDS : MODES, 0);
    hp_link_send(&hp.link, REQUEST_KEYCODES, true);
    if (upper && upper[0])
        hp_press_label(upper, lower);
    for (; *keys; keys++)
        hp_press(KEY_F1 + (uint32_t)(*keys - '1'), 0);
    expect_keycodes(seen, codes);
}

TEST(hp125_keycode_mode_gives_the_whole_table)
{
    static const Key keys[] = {
        {KEY_HOME, 0},
        {KEY_END, 0},
        {KEY_DOWN, KEY_SHIFT},
        {KEY_UP, KEY_SHIFT},
        {KEY_UP, 0},
        {KEY_LEFT, 0},
        {KEY_RIGHT, 0},
        {KEY_DOWN, 0},
        {ASCII_DELETE, 0},
        {F11, KEY_SHIFT},
        {KEY_PRINT, 0},
        {'\t', KEY_SHIFT},
        {'\r', 0},
        {F9, KEY_SHIFT},
        {KEY_END, KEY_CTRL},
        {KEY_PAUSE, 0},
        {KEY_HOME, KEY_CTRL},
        {KEY_INSERT, 0},
        {ASCII_DELETE, KEY_SHIFT},
        {F9, 0},
        {F10, 0},
        {F11, 0},
        {KEY_PAGE_DOWN, 0},
        {KEY_PAGE_UP, 0},
        {KEY_F1 + 12, 0},
        {KEY_F1 + 13, 0},
        {'a', 0},
        {'\r', KEY_CTRL},
    };
    bool seen[256] = {false};
    hp_start();
    hp_link_send(&hp.link, REQUEST_KEYCODES, true);
    for (size_t i = 0; i < COUNT(keys); i++)
        hp_press(keys[i].code, keys[i].modifiers);
    expect_keycodes(seen,
                    "\x80\x81\x82\x83\x84\x85\x86\x87\x89\x8A\x8B\x8C\x8E\x8F\x90\x91\x92\x94\x97\x98\x99"
                    "\x9A\x9B\x9C\xAB\xAC"
                    "a\r");
    CHECK_TEXT(hp_cursor(), "0,0");
    CHECK_TEXT(hp_row(24), "");
    hp_write("\033Q");
    hp_press(KEY_INSERT, 0);
    for (uint32_t key = 0; key < 8; key++)
        hp_press(KEY_F1 + key, 0);
    expect_keycodes(seen, "\x88\xD8\xD9\xDA\xDB\xDC\xDD\xDE\xDF");
    expect_label_keycodes(seen, NULL, NULL, "1234578", "\xAD\xAE\xAF\xB3\xB4\xB1\xB2");
    expect_label_keycodes(seen, "", "", "8", "\xA7");
    expect_label_keycodes(seen, "margins/", "tabs/col", "1234567", "\xA0\xA1\xA2\xA3\xA4\xA5\xA6");
    expect_label_keycodes(seen, "enhance", "select", "123", "\xA8\xA9\xAA");
    expect_label_keycodes(seen, "service", "keys", "3", "\xB0");
    expect_label_keycodes(seen, "printer", "modes", "3478", "\xB5\xB6\xB7\xB8");
    expect_label_keycodes(seen, "printer", "control", "45678", "\xB9\xBA\xBB\xBC\xBD");
    for (int code = 0x80; code <= 0xBD; code++)
        CHECK_EQ(seen[code], !strchr("\x8D\x93\x95\x96\x9D\x9E\x9F", code));
}
