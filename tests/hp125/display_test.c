/* Chapters 2 and 5 of the System Reference Manual: the display. */
#include "tests/hp125/bench.h"

static const char *cursor_after(const char *sequence)
{
    hp_write(sequence);
    return hp_cursor();
}

TEST(hp125_addressing_examples)
{
    hp_start();
    CHECK_TEXT(cursor_after("\033&a10r20C"), "10,20");
    CHECK_TEXT(cursor_after("\033H\033&a20c10R"), "10,20");
    CHECK_TEXT(cursor_after("\033&a0C"), "10,0");
    CHECK_TEXT(cursor_after("\033&a7C\033&a5R"), "5,7");
    CHECK_TEXT(cursor_after("\033&a+5c-2R"), "3,12");
    CHECK_TEXT(cursor_after("\033&a0R"), "0,12");
    CHECK_TEXT(cursor_after("\033&a5C\033&a-10C"), "0,0");
    CHECK_TEXT(cursor_after("\033&a+5c50R"), "23,5");
    CHECK_TEXT(hp_ask("\033a"), "\033&a005c050R\r");
}

TEST(hp125_addresses_stop_at_the_limits)
{
    hp_start();
    CHECK_TEXT(cursor_after("\033&a99999999999c24Y"), "23,79");
    CHECK_TEXT(hp_ask("\033&a+5Y\033a"), "\033&a079c023R\r");
    CHECK_TEXT(hp_ask("\033&a500R\033a"), "\033&a079c119R\r");
    CHECK_TEXT(hp_ask("\033&a-99Y\033a"), "\033&a079c096R\r");
    CHECK_TEXT(hp_ask("\033&a-99R\033a"), "\033&a079c000R\r");
}

TEST(hp125_a_line_of_memory_rolls_onto_the_screen)
{
    hp_start();
    hp_write_lines(100);
    CHECK_TEXT(cursor_after("\033&a30R"), "0,0");
    CHECK_TEXT(hp_row(0), "L30");
    CHECK_TEXT(cursor_after("\033&a40R"), "10,0");
    CHECK_TEXT(cursor_after("\033&a60R"), "23,0");
    CHECK_TEXT(hp_row(23), "L60");
    hp_write("\033&a2y4Cx");
    CHECK_TEXT(hp_row(2), "L39 x");
}

TEST(hp125_memory_keeps_the_last_120_lines)
{
    hp_start();
    hp_write_lines(130);
    CHECK_TEXT(hp_row(22), "L129");
    hp_write("\033h");
    CHECK_TEXT(hp_row(0), "L11");
    CHECK_TEXT(cursor_after("\033F"), "23,0");
    CHECK_TEXT(hp_row(22), "L129");
    hp_write("last\033H\033F");
    CHECK_TEXT(hp_row(22), "last");
}

TEST(hp125_rolling_and_paging)
{
    hp_start();
    hp_write_lines(60);
    hp_write("\033H\033&a5y5C\033T");
    CHECK_TEXT(hp_row(0), "L0");
    CHECK_TEXT(cursor_after("\033S\033S\033S\033T"), "5,5");
    CHECK_TEXT(hp_row(0), "L2");
    CHECK_TEXT(cursor_after("\033U"), "0,0");
    CHECK_TEXT(hp_row(0), "L26");
    hp_write("\033U\033U\033S");
    CHECK_TEXT(hp_row(0), "L59");
    hp_write("\033V");
    CHECK_TEXT(hp_row(0), "L35");
    hp_write("\033V\033V");
    CHECK_TEXT(hp_row(0), "L0");
}

TEST(hp125_cursor_moves_wrap_round_the_screen)
{
    hp_start();
    CHECK_TEXT(cursor_after("\b"), "0,0");
    CHECK_TEXT(cursor_after("\033A"), "23,0");
    CHECK_TEXT(cursor_after("\033B"), "0,0");
    CHECK_TEXT(cursor_after("\033D"), "23,79");
    CHECK_TEXT(cursor_after("\033C"), "0,0");
    CHECK_TEXT(cursor_after("\033B\033C\033C\033D"), "1,1");
    CHECK_TEXT(cursor_after("\b\b"), "0,79");
    CHECK_TEXT(cursor_after("\033G"), "0,0");
    CHECK_TEXT(hp_read(), "");
}

TEST(hp125_margins)
{
    hp_start();
    hp_write("\033&a4C\0334\033&a7C\0335\rabcdef");
    CHECK_TEXT(hp_row(0), "    abcd");
    CHECK_TEXT(hp_row(1), "    ef");
    CHECK_TEXT(cursor_after("\033&a0C"), "1,0");
    CHECK_TEXT(cursor_after("\0335\033&a20C\0334\033H"), "0,4"); /* crossed margins are refused */
    CHECK_TEXT(cursor_after("wxyz"), "1,4");
    CHECK_TEXT(cursor_after("\0339\r0123456789"), "1,10");
}

TEST(hp125_tabs)
{
    hp_start();
    CHECK_TEXT(cursor_after("\033i\t"), "1,0");
    hp_write("\033&a10C\0331\033&a20C\0331\033&a30C\0331\r");
    CHECK_TEXT(cursor_after("\t\033I"), "1,20");
    CHECK_TEXT(cursor_after("\0332\033i\t"), "1,30");
    CHECK_TEXT(cursor_after("\t"), "2,0");
    CHECK_TEXT(cursor_after("\0332\033i"), "1,30");
    CHECK_TEXT(cursor_after("\0333\033i"), "1,0");
}

TEST(hp125_clearing_reaches_the_end_of_memory)
{
    hp_start();
    hp_write_lines(50);
    hp_write("\033&a2r1C\033K");
    CHECK_TEXT(hp_row(0), "L");
    CHECK_TEXT(hp_row(1), "L3");
    hp_write("\033&a3r1C\033J\033H\033F");
    CHECK_TEXT(hp_cursor(), "4,0");
    CHECK_TEXT(hp_row(3), "L");
}

TEST(hp125_editing_lines)
{
    hp_start();
    hp_write_lines(30);
    CHECK_TEXT(cursor_after("\033H\033&a1r5C\033Lnew"), "1,3");
    CHECK_TEXT(hp_row(1), "new");
    CHECK_TEXT(hp_row(23), "L22");
    CHECK_TEXT(cursor_after("\033M\033M"), "1,0");
    CHECK_TEXT(hp_row(1), "L2");
    CHECK_TEXT(hp_row(23), "L24");
}

TEST(hp125_inserting_in_a_full_memory_loses_the_oldest_line)
{
    hp_start();
    hp_write_lines(119);
    hp_write("end\033&a5Y\033L");
    CHECK_TEXT(hp_cursor(), "5,0");
    CHECK_TEXT(hp_row(4), "L100");
    CHECK_TEXT(hp_row(6), "L101");
    hp_write("\033M");
    CHECK_TEXT(hp_row(23), "end");
    hp_write("\033H");
    CHECK_TEXT(hp_row(0), "L1");
}

TEST(hp125_editing_characters)
{
    hp_start();
    hp_write("abcdefgh\033&a2C\033P\033QXY\033RZ");
    CHECK_TEXT(hp_row(0), "abXYZefgh");
    hp_write("\033&a5C\0335\r\033Q-\033R"); /* nothing moves past the right margin */
    CHECK_TEXT(hp_row(0), "-abXYZfgh");
    hp_write("\033P");
    CHECK_TEXT(hp_row(0), "-bXYZ fgh");
}

TEST(hp125_every_enhancement_of_table_5_1)
{
    hp_start();
    for (uint32_t row = 0; row < 15; row++) {
        char code = (char)('A' + row);
        hp_write(test_format("a\033&d%cb\033&d@c\r\n", code));
        uint32_t style = (strchr("ACEGIKMO", code) ? STYLE_BLINK : 0) |
                         (strchr("BCFGJKNO", code) ? STYLE_REVERSE : 0) |
                         (strchr("DEFGLMNO", code) ? STYLE_UNDERLINE : 0) | (code >= 'H' ? STYLE_HALF : 0);
        CHECK_TEXT(hp_row(row), "abc");
        CHECK_EQ(hp_cell_at(row, 0).style, 0);
        CHECK_EQ(hp_cell_at(row, 1).style, style);
        CHECK_EQ(hp_cell_at(row, 2).style, 0);
    }
}

TEST(hp125_a_line_has_one_enhancement_which_ends_with_it)
{
    hp_start();
    hp_write("\033&dAa\033&d@b\033&dFc\nd\033&dBe\033&a+1Rf");
    CHECK_EQ(hp_cell_at(0, 0).style, STYLE_UNDERLINE | STYLE_REVERSE);
    CHECK_EQ(hp_cell_at(0, 1).style, 0);
    CHECK_EQ(hp_cell_at(1, 3).style, 0);
    CHECK_EQ(hp_cell_at(1, 4).style, STYLE_REVERSE);
    CHECK_EQ(hp_cell_at(2, 5).style, 0);
}

TEST(hp125_display_functions)
{
    hp_start();
    hp_write("\033Z\033Ya\033J\n\rb\033Z\033Hc");
    CHECK_TEXT(hp_row(0), "c J");
    CHECK_EQ(hp_cell_at(0, 1).glyph, 0x241B);
    CHECK_EQ(hp_cell_at(0, 3).glyph, 0x240A);
    CHECK_EQ(hp_cell_at(0, 4).glyph, 0x240D);
    CHECK_TEXT(hp_row(1), "b Z");
}

TEST(hp125_invalid_sequences_are_ignored)
{
    hp_start();
    hp_write("a\033!b\033&z1a2Bc\033&a5#5Cd\033*d1Ae\033)Bf\033&a1\033Cg\033f\033&f9k2Lxyh");
    CHECK_TEXT(hp_row(0), "abcdef gh");
    CHECK_TEXT(hp_read(), "");
}

static void tput(const char *capabilities)
{
    write_text("capabilities", capabilities);
    hp_write((const char *)run_command("tput -T hp2622 -S < capabilities").bytes);
}

TEST(hp125_terminfo_moves_the_cursor)
{
    static const char *const steps[][2] = {
        {"cup 10 20\n", "10,20"},
        {"cuu 3\ncuf 5\n", "7,25"},
        {"cud 2\ncub 20\n", "9,5"},
        {"cuu1\ncuf1\ncuf1\ncub1\n", "8,6"},
        {"hpa 40\nvpa 3\n", "3,40"},
        {"hts\ncr\nht\n", "3,40"},
        {"cbt\ncud1\n", "4,0"},
        {"tbc\nht\n", "5,0"},
        {"ll\n", "23,0"},
        {"home\nnel\n", "1,0"},
        {"mrcup 30 2\n", "23,2"},
        {"is1\nis2\n", "23,0"},
    };
    hp_start();
    for (size_t i = 0; i < COUNT(steps); i++) {
        tput(steps[i][0]);
        CHECK_TEXT(hp_cursor(), steps[i][1]);
    }
}

TEST(hp125_terminfo_edits_and_scrolls)
{
    hp_start();
    hp_write_lines(40);
    tput("home\nri\nri\n");
    CHECK_TEXT(hp_row(0), "L15");
    tput("dl1\ndch1\nsmir\n");
    hp_write("in");
    tput("rmir\ncup 1 0\nil1\ncup 2 2\nel\ncup 4 0\ned\n");
    CHECK_TEXT(test_format("%s|%s|%s|%s|%s", hp_row(0), hp_row(1), hp_row(2), hp_row(3), hp_row(4)),
               "in16||L1|L18|");
    tput("ll\nind\n");
    CHECK_TEXT(hp_row(1), "L1");
    tput("clear\nbel\n");
    CHECK_TEXT(hp_row(1), "");
    CHECK_TEXT(hp_cursor(), "0,0");
    CHECK(hp_beeped());
}

TEST(hp125_terminfo_enhances)
{
    static const struct {
        const char *capability;
        uint8_t style;
    } cases[] = {{"blink\n", STYLE_BLINK},
                 {"rev\n", STYLE_REVERSE},
                 {"smul\n", STYLE_UNDERLINE},
                 {"dim\n", STYLE_HALF},
                 {"smso\n", STYLE_REVERSE | STYLE_HALF},
                 {"sgr 0 1 1 0 0 0 0 0 0\n", STYLE_REVERSE | STYLE_UNDERLINE}};
    hp_start();
    for (uint32_t row = 0; row < COUNT(cases); row++) {
        tput(cases[row].capability);
        hp_write("a");
        tput("sgr0\n");
        hp_write("b\r\n");
        CHECK_TEXT(hp_row(row), "ab");
        CHECK_EQ(hp_cell_at(row, 0).style, cases[row].style);
        CHECK_EQ(hp_cell_at(row, 1).style, 0);
    }
}

TEST(hp125_terminfo_keys_and_labels)
{
    hp_start();
    tput("smkx\n");
    static const uint32_t keys[] = {KEY_UP,     KEY_DOWN,     KEY_LEFT,      KEY_RIGHT,
                                    KEY_HOME,   KEY_END,      KEY_PAGE_DOWN, KEY_PAGE_UP,
                                    KEY_INSERT, ASCII_DELETE, KEY_F1,        KEY_F1 + 7};
    for (size_t i = 0; i < COUNT(keys); i++)
        hp_press(keys[i], 0);
    CHECK_TEXT(hp_read(),
               (const char *)run_command("for key in kcuu1 kcud1 kcub1 kcuf1 khome kll knp kpp kich1 "
                                         "kdch1 kf1 kf8; do tput -T hp2622 $key; done")
                   .bytes);
    tput("rmkx\npln 2 Label\npfkey 2 text\npfx 3 sent\npfloc 4 here\nsmln\n");
    CHECK(strncmp(hp_row(24) + 9, "Label ", 6) == 0);
    for (uint32_t key = 1; key < 4; key++)
        hp_press(KEY_F1 + key, 0);
    CHECK_TEXT(hp_read(), "textsent\r");
    CHECK_TEXT(hp_row(0), "here");
    tput("rmln\n");
    CHECK_TEXT(hp_row(24), "");
}
