/* Chapters 5, 6 and 11 of the System Reference Manual: status, printers and device mapping. */
#include "tests/hp125/bench.h"

static void choose_printer(const char *name)
{
    hp_press(AIDS, 0);
    hp_press_label("printer", "control");
    hp_press_label("\"to\"", "devices");
    hp_press_label("TO", name);
}

TEST(hp125_terminal_status)
{
    hp_start();
    CHECK_TEXT(hp_ask("\033^"), "\033\\9008020\r");
    CHECK_TEXT(hp_ask("\033~"), "\033|0=00000\r");
    CHECK_TEXT(hp_ask("\033&s1a1c1g1L\033&k1C\033^\033~"), "\033\\9549020\r\033|0=40000\r");
    CHECK_TEXT(hp_ask("\033&s0a1b0c0g1H\033&k0c1A\033^"), "\033\\928<020\r\n");
}

TEST(hp125_identity_and_cursor_sensing)
{
    hp_start();
    CHECK_TEXT(hp_ask("\033*s^"), "45500\r");
    hp_write("\033&a40R\033&a5y20C");
    CHECK_TEXT(hp_ask("\033`"), "\033&a020c005Y\r");
    const char *place = hp_ask("\033a");
    CHECK_TEXT(place, "\033&a020c022R\r");
    hp_write(test_format("\033H%.11s", place));
    CHECK_TEXT(hp_ask("\033a"), place);
}

TEST(hp125_printer_status)
{
    hp_start();
    CHECK_TEXT(hp_ask("\033&p4^\033&p5^\033&p6^\033&p7^"), "\033\\p4081\r\033\\p5081\r\033\\p6081\r");
    hp.tpu.settings.of[SET_HAS_INTERNAL_PRINTER] = false;
    CHECK_TEXT(hp_ask("\033&pB\033&p6^\033&p5^\033^"), "F\r\033\\p6180\r\033\\p5081\r\033\\90080:0\r");
    choose_printer("INT PRT");
    hp_press_label("TO", "INT PRT");
    CHECK_TEXT(hp_row(24), "*Nonexistent printer");
}

TEST(hp125_copying_to_the_printer)
{
    hp_start();
    hp_write_lines(26);
    CHECK_TEXT(hp_ask("\033H\033&a22R\033&pB"), "S\r");
    CHECK_TEXT(hp_printed(), "L22\r\n");
    CHECK_TEXT(hp_ask("\033&a22R\033&pF"), "S\r");
    CHECK_TEXT(hp_printed(), "L22\r\nL23\r\n");
    CHECK_TEXT(hp_ask("\033&k1A\033H\033&a23R\033&pM"), "S\r\n");
    CHECK_TEXT(hp_printed(), "L23\r\nL24\r\nL25\r\n");
    CHECK_TEXT(hp_ask("\033&a2R\033J\0330"), "S\r\n");
    CHECK_TEXT(hp_printed(), "L0\r\nL1\r\n");
}

TEST(hp125_return_interrupts_a_copy)
{
    hp_start();
    hp_write_lines(50);
    hp_write("\0330");
    hp_run(2);
    hp_type("\r");
    CHECK_TEXT(hp_ask("\033&p6^"), "U\r\033\\p6001\r");
    CHECK_TEXT(hp_printed(), "L0\r\nL1\r\n");
}

TEST(hp125_printing_needs_a_to_device)
{
    hp_start();
    hp_write("text");
    choose_printer("INT PRT");
    CHECK_TEXT(hp_ask("\033&p11C\033&pM"), "F\rF\r");
    hp_write("\0330");
    CHECK_TEXT(hp_row(24), "*No \"TO\" device");
    hp_type("\r");
    CHECK_TEXT(hp_read(), "F\r");
    choose_printer("HP-IB"); /* by way of the mailbox and the CPU */
    hp_press_label("printer", "control");
    hp_press_label("COPY", "LINE");
    CHECK_TEXT(hp_printed(), "text\r\n");
    hp_press_label("ADVANCE", "LINE");
    hp_press_label("ADVANCE", "PAGE");
    CHECK_TEXT(hp_printed(), "\n\f");
    CHECK_TEXT(hp_read(), "");
}

TEST(hp125_logging)
{
    hp_start();
    CHECK_TEXT(hp_ask("\033&p11Cone\r\ntwo\r\nthree\033&p12C"), "S\rS\r");
    CHECK_TEXT(hp_printed(), "one\r\ntwo\r\n");
    hp_write_lines(117);
    CHECK_TEXT(hp_printed(), "");
    CHECK_TEXT(hp_ask("\n\033&p13C\n"), "S\r");
    CHECK_TEXT(hp_printed(), "one\r\n");
}

TEST(hp125_a_printer_serves_one_side_at_a_time)
{
    hp_start();
    CHECK_TEXT(hp_ask("\033&p11C"), "S\r");
    CHECK_EQ(hp_link_send(&hp.link, REQUEST_LIST_PORT2, 'a'), 0);
    CHECK_EQ(hp_link_send(&hp.link, REQUEST_LIST_GENERAL, 'b'), CPM_WAIT);
    CHECK_TEXT(hp_row(24), "**Free OP SYS list device General printer.");
    hp_press(RESET, 0);
    CHECK_EQ(hp_link_send(&hp.link, REQUEST_LIST_GENERAL, 'b'), 0);
    hp_write("\033&i10s30d0M");
    hp_press(AIDS, 0);
    hp_press_label("printer", "control");
    hp_press_label("COPY", "LINE");
    CHECK_TEXT(hp_row(24), "*Printer(s) busy");
    CHECK_TEXT(hp_printed(), "ab");
}

TEST(hp125_page_formats)
{
    static const struct {
        const char *sequence;
        size_t lines;
    } formats[] = {{"\033&p17C", 60}, {"\033&p18C", 64}, {"\033&p19C", 70}};
    hp_start();
    for (size_t i = 0; i < COUNT(formats); i++) {
        CHECK_TEXT(hp_ask(formats[i].sequence), "S\r");
        for (int line = 0; line < 70; line++)
            hp_link_send(&hp.link, REQUEST_LIST_INTERNAL, '\n');
        CHECK_EQ(strcspn(hp_printed(), "\f"), formats[i].lines);
    }
}

TEST(hp125_the_general_list_device_follows_the_configuration)
{
    hp_start();
    hp.tpu.settings.of[SET_LIST_TO_INTERNAL] = false;
    hp_link_send(&hp.link, REQUEST_LIST_GENERAL, 'a');
    hp.tpu.settings.of[SET_LIST_TO_DISPLAY] = true;
    hp_link_send(&hp.link, REQUEST_LIST_GENERAL, 'b');
    hp.tpu.settings.of[SET_LIST_TO_HPIB] = hp.tpu.settings.of[SET_LIST_TO_PORT2] = true;
    hp_link_send(&hp.link, REQUEST_LIST_GENERAL, 'c');
    CHECK_TEXT(hp_row(0), "bc");
    CHECK_TEXT(hp_printed(), "c");
}

TEST(hp125_local_mode_is_a_typewriter)
{
    hp_start();
    hp_write("\033&k0R");
    hp_type("ab\033&dBc\033^");
    CHECK_TEXT(hp_row(0), "abc");
    CHECK_EQ(hp_cell_at(0, 2).style, STYLE_REVERSE);
    hp_press(KEY_PRINT, 0);
    CHECK_TEXT(hp_printed(), "abc\r\n");
    CHECK_TEXT(hp_ask("\033&k2R"), "");
    hp_write("\033&k0R");
    CHECK_EQ(hp_link_write_console(&hp.link, 'x'), CPM_WAIT);
    hp_type("\033&k2R");
    hp_write("x");
    CHECK_TEXT(hp_row(1), "x");
}

TEST(hp125_mapping_examples)
{
    hp_start();
    hp_write("\033&i10s16d2M\033&i0s25d1M");
    hp_punch("to \033Hhost");
    CHECK_TEXT(hp_remote("from \033&a3r4Chost"), "to \033Hhost");
    CHECK_TEXT(hp_read_reader(), "from host");
    CHECK_TEXT(hp_cursor(), "3,4");
}

TEST(hp125_mapping_modes)
{
    static const struct {
        const char *sequence, *reader, *console;
    } steps[] = {
        {"10s25d0M", "x", ""},      {"10s24d4M", "x", "x"},
        {"25d10s8M", "", "x"},      {"10s25d6M", "x\033b", "x\033b"},
        {"10s25d0M", "x\033b", ""}, {"10s24d5M", "x", "x"},
        {"10s24d:M", "x\033b", ""}, {"10s24d9M", "x", ""},
        {"2m10s24D", "", "x\033b"}, {"10s25d24d1M", "x", "x"},
        {"10s25d3M", "x", "x"},     {"10s25d7M", "x", "x"},
        {"10s10s25d0M", "x", "x"},  {"10s25d0m0M", "x", "x"},
        {"10s99d0M", "x", "x"},     {"10s25d25d25d25d25d25d25d25d25d0M", "x", "x"},
        {"10s8M", "", ""},          {"10s32d0M", "", "x"},
    };
    hp_start();
    for (size_t i = 0; i < COUNT(steps); i++) {
        hp_write(test_format("\033&i%s", steps[i].sequence));
        hp_punch("x\033b");
        CHECK_TEXT(test_format("%zu %s|%s", i, hp_read_reader(), hp_read()),
                   test_format("%zu %s|%s", i, steps[i].reader, steps[i].console));
    }
    CHECK_TEXT(hp_remote(""), "");
}

TEST(hp125_only_a_mapped_source_has_its_sequences_obeyed)
{
    hp_start();
    hp_write("\033&i10s26d1M");
    hp_punch("lost\033B");
    CHECK_TEXT(hp_cursor(), "1,0");
    hp_write("\033&i10s8M");
    hp_punch("\033B");
    CHECK_TEXT(hp_cursor(), "1,0");
}

TEST(hp125_one_sequence_ends_passing_through)
{
    hp_start();
    hp_write("\033&i32s29d2Ma\033B\033&i32s5Mb\033B\033&i32s23d0Mc");
    CHECK_TEXT(hp_printed(), "a\033B\033&i32s5Mb");
    CHECK_TEXT(hp_row(1), "c");
}

TEST(hp125_every_destination)
{
    hp_start();
    for (const char *code = "1827282930"; *code; code += 2) {
        hp_write(test_format("\033&i10s%.2sd0M", code));
        hp_punch("p");
        CHECK_TEXT(hp_printed(), "p");
    }
    hp_write("\033&i7s16d23d25d0M");
    hp_type("k");
    CHECK_TEXT(test_format("%s%s%s%s", hp_row(0), hp_remote(""), hp_read_reader(), hp_read()), "kkk");
}

TEST(hp125_a_remote_terminal_as_the_console)
{
    hp_start();
    hp_write("\033&i0s24d2M\033&i8s16d2MA>");
    CHECK_TEXT(hp_remote("DIR\r"), "A>");
    CHECK_TEXT(hp_read(), "DIR\r");
    hp_press(AIDS, 0);
    hp_press_label("config", "");
    CHECK_TEXT(hp_row(24), "*Device routing pending");
    hp_type("\r");
    hp_press(MODES, 0);
    hp_press_label("REMOTE", "MODE");
    CHECK_TEXT(hp_row(24), "*This function LOCKED");
}

TEST(hp125_a_pause_leaves_the_next_byte_in_the_mailbox)
{
    hp_start();
    hp_write("\033@");
    hp_run(FRAMES_PER_SECOND - 1);
    CHECK_EQ(hp_link_write_console(&hp.link, 'a'), CPM_WAIT);
    CHECK(hp.mailbox.to_tpu.full);
    CHECK(!hp_tpu_press_key(&hp.tpu, (Key){'k', 0}));
    hp_run(1);
    hp_write("ab");
    CHECK_TEXT(hp_row(0), "ab");
}

TEST(hp125_an_abandoned_exchange_does_not_spoil_the_next)
{
    hp_start();
    hp_write("\033&i10s16d2M\033@");
    CHECK_EQ(hp_link_write_console(&hp.link, 'a'), CPM_WAIT);
    hp_run(FRAMES_PER_SECOND);
    hp_punch("p");
    hp_write("a");
    CHECK_TEXT(hp_row(0), "a");
    CHECK_TEXT(hp_remote(""), "p");
}

TEST(hp125_hard_reset)
{
    hp_start();
    hp_write("text\033&k1C\033&f1Kx\033&i7s8M\033E");
    hp_run(FRAMES_PER_SECOND);
    CHECK(hp.link.load_requested);
    hp_link_reset(&hp.link);
    CHECK_TEXT(hp_row(0), "");
    hp_type("a");
    hp_press(USER_KEYS, 0);
    hp_press(KEY_F1, 0);
    CHECK_TEXT(hp_read(), "a\033p");
}
