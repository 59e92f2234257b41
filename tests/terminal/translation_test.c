/* Programs for other terminals, on every machine. */
#include "core/base/bytes.h"
#include "core/machine.h"
#include "core/terminal/characters.h"
#include "core/terminal/terminals.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

enum { PATIENT_FRAMES = 400 };

static const char *options_for(const Machine *machine, const char *terminal)
{
    return test_format("machine=%s terminal=%s speed=4x", machine->id, terminal);
}

static void print_on(const Machine *machine, const char *terminal, const char *text)
{
    rig_print(options_for(machine, terminal), text, strlen(text));
}

TEST(translation_gets_the_first_screen_right_with_no_option)
{
    static const char *const programs[] = {
        "\32title\30\33B0\33C0\r\nsecond\33=%*there",
        "\33[2J\33[Htitle\33[K\r\nsecond\33[6;11Hthere",
        "\33H\33Jtitle\33K\r\nsecond\33Y%*there",
    };
    for (const Machine *const *machine = machines; *machine; machine++) {
        for (size_t i = 0; i < COUNT(programs); i++) {
            print_on(*machine, "auto", programs[i]);
            rig_expect_at(5, 10, "there");
            RIG_CHECK(strncmp(rig_screen(), "title\nsecond\n\n\n\n          there\n\n", 33) == 0);
        }
    }
}

TEST(translation_is_off_for_native_and_can_be_forced)
{
    RIG_PRINT("terminal=native", "\33[6;11Hansi");
    rig_wait("6;11Hansi");
    RIG_PRINT("terminal=adm3a", "old\32no sign");
    CHECK_TEXT(rig_row(0), "no sign");
    RIG_CHECK(!rig_shows("old"));
}

TEST(translation_leaves_a_native_program_alone)
{
    static const char *const programs[][2] = {
        {"p2000c", "\f\0330@one\33Y%*two\33=%*\33[2J"},
        {"superbrain2", "\f\33~Rone\33~N\33Y%*two\33=%*\33[2J"},
        {"hp125", "\33H\33J\33&dBone\33&a5r9Ctwo\33Y  \33Z"},
        {"vector4", "\33[2J\33[7mone\33[6;11Htwo\33[3b\33=%*"},
        {"elzet80", "\32\33Jone\33K\33H0\33=%*two\33[Hello"},
    };
    for (size_t i = 0; i < COUNT(programs); i++) {
        const char *screens[2];
        for (size_t k = 0; k < 2; k++) {
            rig_print(test_format("machine=%s terminal=%s", programs[i][0], k ? "auto" : "native"),
                      programs[i][1], strlen(programs[i][1]));
            screens[k] = "";
            for (uint32_t row = 0; row < GRID_ROWS; row++)
                screens[k] = test_format("%s%s\n", screens[k], rig_row(row));
        }
        CHECK_TEXT(screens[1], screens[0]);
    }
}

TEST(translation_shows_reverse_video_and_ends_it)
{
    for (const Machine *const *machine = machines; *machine; machine++) {
        print_on(*machine, "ansi", "\33[2J\33[5;1H\33[7m        \33[m       .\33[20;1H");
        uint32_t width = rig_width() / 10, height = rig_height() / (*machine)->text_rows;
        CHECK(rig_lit(0, 4 * height, width, height) > width * height * 3 / 4);
        CHECK(rig_lit(width, 4 * height, 9 * width, height) < 40);
    }
}

TEST(translation_turns_the_arrows_into_the_terminals_own)
{
    static const char *const keys[][2] = {
        {"adm3a", "0B 08 78"}, {"vt52", "1B 41 1B 44 78"}, {"ansi", "1B 5B 41 1B 5B 44 78"}};
    for (const Machine *const *machine = machines; *machine; machine++) {
        for (size_t i = 0; i < COUNT(keys); i++) {
            print_on(*machine, keys[i][0], ">");
            rig_press(KEY_UP, 0);
            rig_press(KEY_LEFT, 0);
            rig_type("x");
            rig_wait(keys[i][1]);
        }
    }
}

TEST(translation_gives_wordstars_arrows_to_a_program_known_to_want_them)
{
    static const char *const cases[][3] = {
        {"auto", "\33[2J\33[1mTUTURBO Pascal system>", ">05 04 78"},
        {"auto", "MicroPro WordStar>", ">05 04 78"},
        {"ansi", "TURBO Pascal>", ">1B 5B 41 1B 5B 43 78"},
    };
    for (const Machine *const *machine = machines; *machine; machine++) {
        for (size_t i = 0; i < COUNT(cases); i++) {
            print_on(*machine, cases[i][0], cases[i][1]);
            rig_press(KEY_UP, 0);
            rig_press(KEY_RIGHT, 0);
            rig_type("x");
            rig_wait(cases[i][2]);
        }
    }
    RIG_PRINT("machine=superbrain2 terminal=native", "MicroPro WordStar>");
    rig_press(KEY_UP, 0);
    rig_wait(">0B");
}

TEST(translation_ends_with_the_program)
{
    const char *format = " ld hl,text\n call puts\n jp 0\ntext: db %s,0\n";
    Blob ansi = read_file(rig_program("a.com", test_format(format, "27,'[2J',27,'[7m',27,'[3;1Hansi'")));
    Blob own = read_file(rig_program("b.com", test_format(format, "12,27,'Y%*native'")));
    rig_start(write_zip("set.zip", (const TestFile[]){{"A.COM", ansi.bytes, ansi.size, 0},
                                                      {"B.COM", own.bytes, own.size, 0},
                                                      {0}}),
              NULL);
    rig_wait("A>");
    rig_command("A", "ansi\nA>");
    CHECK(rig_lit(0, 3 * 12, 16, 12) < 16 * 12 / 2);
    rig_command("B", "native");
    rig_expect_at(5, 10, "native");
    RIG_CHECK(!rig_shows("ansi"));
}

static const char *random_ansi(Random *random)
{
    static const char *const pieces[] = {
        "\33[K", "\33[1K", "\33[L", "\33[2M", "\33[3P", "\33[2@",    "\33[7m", "\33[m",    "\33[4m", "\33[1m",
        "\r\n",  "\n\n\n", "\33M",  "\b",     "\t",     "\33[5;20r", "\33[r",  "\33[?25l", "\33[J"};
    uint32_t choice = random_below(random, 3);
    if (choice == 0)
        return pieces[random_below(random, COUNT(pieces))];
    if (choice == 1)
        return test_format("\33[%u;%uH", random_below(random, 27), random_below(random, 85));
    return test_format("%.*s", (int)random_below(random, 27), "The quick brown fox 0123456");
}

static void check_screen_equals(const Grid *grid)
{
    for (uint32_t row = 0; row < GRID_ROWS; row++) {
        char wanted[GRID_COLUMNS + 1] = "";
        size_t length = GRID_COLUMNS;
        for (size_t column = 0; column < length; column++)
            wanted[column] = (char)characters_nearest_ascii(grid->cells[row][column].glyph);
        while (length > 0 && wanted[length - 1] == ' ')
            wanted[--length] = '\0';
        if (strcmp(rig_row(row), wanted) != 0)
            FAIL("row %u should be \"%s\"\n%s", row, wanted, rig_screen());
    }
}

TEST(translation_of_random_output_matches_the_grid_and_replays_from_a_state)
{
    Random random = {3};
    for (const Machine *const *machine = machines; *machine; machine++) {
        for (uint32_t round = 0; round < 3; round++) {
            const char *text = "\33[2J";
            for (uint32_t i = 0; i < 150; i++)
                text = test_format("%s%s", text, random_ansi(&random));
            text = test_format("%s\33[m\33[1;1Hdone!", text);
            Reading *model = test_alloc(sizeof *model);
            for (const char *c = text; *c; c++)
                reading_take(model, &terminals[TERMINAL_ANSI], (uint8_t)*c);
            rig_start(rig_printing_program("p.com", text, strlen(text)), options_for(*machine, "ansi"));
            rig_run(10 + random_below(&random, 20));
            Blob state = rig_save();
            rig_wait("done!");
            check_screen_equals(&model->grid);
            rig_load(state);
            rig_wait("done!");
            check_screen_equals(&model->grid);
        }
    }
}

MEDIA_TEST(translation_of_kaypro_wordstar)
{
    for (const Machine *const *machine = machines; *machine; machine++) {
        rig_start(media_path("formats/kaypro2-wordstar.img"), options_for(*machine, "auto"));
        rig_wait("A>");
        rig_command("WS", "O P E N I N G   M E N U");
        rig_run(PATIENT_FRAMES);
        RIG_CHECK(strstr(rig_row(0), "not editing") && strstr(rig_row(1), "O P E N I N G"));
        rig_type("N");
        rig_run(PATIENT_FRAMES);
        rig_command("NEW", "M A I N");
        rig_run(PATIENT_FRAMES);
        rig_type("one\rtwo");
        rig_press(KEY_UP, 0);
        rig_press(KEY_LEFT, 0);
        rig_type("c");
        rig_wait("\nonce");
        rig_wait("\ntwo");
        rig_stop();
        run_command("rm -rf %s", RIG_SAVES);
    }
}

MEDIA_TEST(translation_of_turbo_pascals_editor)
{
    run_command("zip -qj set.zip '%s'/*", media_path("cpm80/turbo-ansi"));
    for (const Machine *const *machine = machines; *machine; machine++) {
        rig_start("set.zip", options_for(*machine, "auto"));
        rig_wait("A>");
        rig_command("TURBO", "Include error messages");
        rig_type("N");
        rig_wait("Logged drive");
        rig_type("E");
        rig_command("NEW", "Insert");
        rig_type("begin\rwriteln(707)\rend.");
        rig_press(KEY_UP, 0);
        for (int column = 4; column < 9; column++)
            rig_press(KEY_RIGHT, 0);
        rig_press(KEY_LEFT, 0);
        rig_type("6*");
        rig_press(KEY_DOWN, 0);
        rig_expect_at(2, 0, "writeln(6*707)");
        RIG_CHECK(strstr(rig_row(0), "Line 3"));
        rig_type("\13D");
        rig_run(PATIENT_FRAMES);
        rig_type("R");
        rig_wait("4242");
    }
}
