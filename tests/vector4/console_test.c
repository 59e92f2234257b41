/* The video driver and console input, command by command, as section II of the Programmer's Guide has them.
 */
#include "machines/vector4/bios/ansi.h"
#include "machines/vector4/bios/console.h"
#include "tests/support/test.h"

#include <stdio.h>

#define ESC "\x1b"
#define CSI "\x1b["

enum { RAM_SIZE = 0x40000, STATUS_ROW = 24 };

static uint8_t ram[RAM_SIZE];
static Vector4Display display;
static Vector4Console console;
static Mixer mixer;

static void send(const char *text)
{
    if (!console.display)
        vector4_console_init(&console, ram, &display, &mixer);
    while (*text)
        vector4_console_write(&console, (uint8_t)*text++);
}

static uint8_t cell(uint32_t row, uint32_t column)
{
    return ram[VECTOR4_TEXT_ADDRESS + row * VECTOR4_PAGE_COLUMNS + column];
}

static const char *row_text(uint32_t row)
{
    static char text[VECTOR4_PAGE_COLUMNS + 1];
    size_t length = 0;
    for (uint32_t i = 0; i < VECTOR4_PAGE_COLUMNS; i++) {
        text[i] = (char)(cell(row, i) & ~VECTOR4_REVERSE);
        if (text[i] != ' ')
            length = i + 1;
    }
    text[length] = 0;
    return text;
}

/* The first four rows, after the text has been sent to a screen that holds "abcde" to "pqrst" in them. */
static const char *edited(const char *text)
{
    static char rows[4 * (VECTOR4_PAGE_COLUMNS + 1) + 1];
    send("\001abcde\r\nfghij\r\nklmno\r\npqrst" CSI "2;3H");
    send(text);
    size_t length = 0;
    for (uint32_t row = 0; row < 4; row++)
        length +=
            (size_t)snprintf(rows + length, sizeof rows - length, "%s%s", row ? "/" : "", row_text(row));
    return rows;
}

static const char *input(void)
{
    static char text[1024];
    size_t length = 0;
    while (vector4_keyboard_ready(&console.keyboard))
        text[length++] = (char)vector4_keyboard_read(&console.keyboard);
    text[length] = 0;
    return text;
}

static const char *answer(const char *text)
{
    send(text);
    return input();
}

static const char *typed(uint32_t code)
{
    queue_push(&console.keyboard.keys, (uint8_t)vector4_key_code((Key){code, 0}));
    return input();
}

/* "row;column" from 1, after the text has been sent with the cursor at row 10, column 20. */
static const char *place(const char *text)
{
    static char where[16];
    send(CSI "10;20H");
    send(text);
    snprintf(where, sizeof where, "%d;%d", console.page.row + 1, console.page.column + 1);
    return where;
}

TEST(vector4_console_cuu_cud_vpr)
{
    CHECK_TEXT(place(CSI "A"), "9;20");
    CHECK_TEXT(place(CSI "0A"), "9;20");
    CHECK_TEXT(place(CSI "99A"), "1;20");
    CHECK_TEXT(place(CSI "3B"), "13;20");
    CHECK_TEXT(place(CSI "999B"), "24;20");
    CHECK_TEXT(place(CSI "4e"), "14;20");
}

TEST(vector4_console_cuf_cub_hpr)
{
    CHECK_TEXT(place(CSI "5C"), "10;25");
    CHECK_TEXT(place(CSI "200C"), "10;80");
    CHECK_TEXT(place(CSI "6a"), "10;26");
    CHECK_TEXT(place(CSI "D"), "10;19");
    CHECK_TEXT(place(CSI "20D"), "10;1");
}

TEST(vector4_console_cnl_cpl)
{
    CHECK_TEXT(place(CSI "2E"), "12;1");
    CHECK_TEXT(place(CSI "30E"), "24;1");
    CHECK_TEXT(place(CSI "2F"), "8;1");
    CHECK_TEXT(place(CSI "30F"), "1;1");
}

TEST(vector4_console_cha_hpa_vpa_cup_hvp)
{
    CHECK_TEXT(place(CSI "7G"), "10;7");
    CHECK_TEXT(place(CSI "81`"), "10;80");
    CHECK_TEXT(place(CSI "8'"), "10;8");
    CHECK_TEXT(place(CSI "3d"), "3;20");
    CHECK_TEXT(place(CSI "25d"), "24;20");
    CHECK_TEXT(place(CSI "H"), "1;1");
    CHECK_TEXT(place(CSI ";5H"), "1;5");
    CHECK_TEXT(place(CSI "5H"), "5;1");
    CHECK_TEXT(place(CSI "30;90f"), "24;80");
}

TEST(vector4_console_ind_nel_ri_stop_at_the_edges)
{
    CHECK_TEXT(place(ESC "D"), "11;20");
    CHECK_TEXT(place(ESC "E"), "11;1");
    CHECK_TEXT(place(ESC "M"), "9;20");
    CHECK_TEXT(edited(CSI "24H" ESC "D" ESC "E" CSI "H" ESC "M"), "abcde/fghij/klmno/pqrst");
}

TEST(vector4_console_cht_cbt_hts)
{
    CHECK_TEXT(place(CSI "I"), "10;25");
    CHECK_TEXT(place(CSI "2I"), "10;33");
    CHECK_TEXT(place(CSI "9I"), "10;80");
    CHECK_TEXT(place(CSI "2Z"), "10;9");
    CHECK_TEXT(place(CSI "9Z"), "10;1");
    CHECK_TEXT(place(ESC "H\r\t\t\t"), "10;20");
}

TEST(vector4_console_cvt_vts)
{
    CHECK_TEXT(place(CSI "Y"), "24;20");
    CHECK_TEXT(place(ESC "J" CSI "15d" ESC "J" CSI "1d" CSI "Y"), "10;20");
    CHECK_TEXT(place(CSI "1d" CSI "2Y"), "15;20");
}

TEST(vector4_console_ctc)
{
    CHECK_TEXT(place(CSI "W" CSI "1W" CSI "H" CSI "3I" CSI "Y"), "10;20");
    CHECK_TEXT(place(CSI "2W" CSI "H" CSI "3I" CSI "Y"), "10;25");
    CHECK_TEXT(place(CSI "3W" CSI "H" CSI "Y"), "24;1");
    CHECK_TEXT(place(CSI "1W" CSI "5W" CSI "H" CSI "I" CSI "Y"), "10;80");
    CHECK_TEXT(place(CSI "6W" CSI "H" CSI "Y"), "24;1");
}

TEST(vector4_console_tbc)
{
    CHECK_TEXT(place(ESC "J" CSI "9G" CSI "g" CSI "H\t" CSI "Y"), "10;17");
    CHECK_TEXT(place(CSI "1g" CSI "H\t" CSI "Y"), "24;17");
    CHECK_TEXT(place(ESC "J" CSI "3g" CSI "H\t" CSI "Y"), "10;80");
    CHECK_TEXT(place(CSI "4g" CSI "H" CSI "Y"), "24;1");
}

TEST(vector4_console_su_il_dl)
{
    CHECK_TEXT(edited(CSI "2S"), "klmno/pqrst//");
    CHECK_TEXT(edited(CSI "L"), "fghij//klmno/pqrst");
    CHECK_TEXT(edited(CSI "9L"), "//klmno/pqrst");
    CHECK_TEXT(edited(CSI "2M"), "abcde/pqrst//");
}

TEST(vector4_console_ed_el)
{
    CHECK_TEXT(edited(CSI "J"), "abcde/fg//");
    CHECK_TEXT(edited(CSI "1J"), "/   ij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "2Jx"), "/  x//");
    CHECK_TEXT(edited(CSI "K"), "abcde/fg/klmno/pqrst");
    CHECK_TEXT(edited(CSI "1K"), "abcde/   ij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "2K"), "abcde//klmno/pqrst");
}

TEST(vector4_console_ich_dch_ech)
{
    CHECK_TEXT(edited(CSI "2@"), "abcde/fg  hij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "255@"), "abcde/fg/klmno/pqrst");
    CHECK_TEXT(edited(CSI "2P"), "abcde/fgj/klmno/pqrst");
    CHECK_TEXT(edited(CSI "2Xx"), "abcde/fgx j/klmno/pqrst");
    CHECK_TEXT(edited(CSI "255X"), "abcde/fg/klmno/pqrst");
}

TEST(vector4_console_sm_rm)
{
    CHECK_TEXT(edited(CSI "4hxy" CSI "4lz"), "abcde/fgxyzij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "10h" CSI "@"), "abcde/gh ij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "1;0h" CSI "P"), "abcde/ fgij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "4;10hxy"), "abcde/hxyij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "10h" CSI "1;0]" CSI "P"), "abcde/fgij/klmno/pqrst");
    CHECK_TEXT(place(CSI "2;0h\n"), "11;1");
    CHECK_TEXT(place(CSI "20l\n"), "11;20");
}

TEST(vector4_console_sgr_and_foreign_video)
{
    send(CSI "7ma" CSI "mb" CSI "1;2m@[\\]^`{|}~" CSI "13m@" CSI "11m");
    CHECK_EQ(cell(0, 0), 'a' | VECTOR4_REVERSE);
    CHECK_EQ(cell(0, 1), 'b');
    for (uint32_t i = 0; i < 10; i++)
        CHECK_EQ(cell(0, 2 + i), 0x16 + i);
    CHECK_EQ(cell(0, 12), '@');
    CHECK(display.subsystem & VECTOR4_SECOND_SET);
    send(CSI "1;0m");
    CHECK(!(display.subsystem & VECTOR4_SECOND_SET));
}

TEST(vector4_console_letters_outlast_foreign_conversion)
{
    send(CSI "12m[" CSI "13m");
    CHECK(vector4_console_overlay(&console).letters);
    send("\4");
    CHECK(!vector4_console_overlay(&console).letters);
}

TEST(vector4_console_rep)
{
    CHECK_TEXT(edited("x" CSI "3b"), "abcde/fgxxxx/klmno/pqrst");
}

TEST(vector4_console_ris)
{
    send("kept" CSI "7;11;12;15;16m" CSI "4h" CSI "3g" CSI "5;6q" CSI "65\"B\"p");
    input();
    CHECK_TEXT(answer(ESC "c" CSI "t" CSI "x"), CSI "100000y" CSI "512;512[");
    CHECK_TEXT(row_text(0), "kept");
    CHECK_TEXT(place("\t"), "10;25");
    send(CSI "Hs");
    CHECK_TEXT(row_text(0), "sept");
    CHECK_EQ(cell(0, 0), 's');
}

TEST(vector4_console_cpr_answers_with_the_lead_in_it_was_given)
{
    CHECK_TEXT(answer(CSI "12;34H" CSI "6n"), CSI "12;34R");
    CHECK_TEXT(answer("\x9b[2;3H\x9b[6n"), "\x9b[2;3R");
    CHECK_TEXT(answer(CSI "R"), CSI "2;3R");
    CHECK_TEXT(answer(CSI "5n" CSI "2;3R"), "");
}

TEST(vector4_console_kra_rrs_rrt)
{
    CHECK_TEXT(answer(CSI "193\"STAT *.*\r\"p"), CSI "0w");
    CHECK_TEXT(typed(KEY_F1), "STAT *.*\r");
    CHECK_TEXT(answer(CSI "x"), CSI "512;501[");
    CHECK_TEXT(answer(CSI "97;98;\"c\";100\"e\"p" CSI "193;33p"), CSI "0w" CSI "0w");
    CHECK_TEXT(typed('a'), "bcde");
    CHECK_TEXT(typed(KEY_F1), "!");
    CHECK_TEXT(answer(CSI "97p" CSI "x"), CSI "0w" CSI "512;509[");
    CHECK_TEXT(typed('a'), "a");
    send(CSI "v");
    CHECK_TEXT(typed(KEY_F1), "\xC1");
}

static const char *assign_text(const char *opening, size_t length)
{
    send(opening);
    while (length--)
        send("x");
    return answer("\"p");
}

TEST(vector4_console_kra_table_fills_up)
{
    CHECK_TEXT(assign_text(CSI "49\"", 256), CSI "1w");
    CHECK_TEXT(assign_text(CSI "49\"", 255), CSI "0w");
    CHECK_TEXT(assign_text(CSI "50\"", 253), CSI "0w");
    CHECK_TEXT(assign_text(CSI "51\"", 1), CSI "1w");
    CHECK_TEXT(assign_text(CSI "50\"", 254), CSI "1w");
    CHECK_TEXT(answer(CSI "x"), CSI "512;0[");
    CHECK_EQ(strlen(typed('1')), 255);
    CHECK_EQ(strlen(typed('2')), 253);
}

TEST(vector4_console_keys_are_converted_when_read)
{
    send("");
    CHECK_TEXT(typed(KEY_UP), "\x15");
    queue_push(&console.keyboard.keys, (uint8_t)vector4_key_code((Key){KEY_UP, 0}));
    CHECK_TEXT(answer(CSI "15m"), "\x81");
    answer(CSI "97;98p");
    CHECK_TEXT(typed('a'), "a");
    send(CSI "14m");
    CHECK_TEXT(typed('a'), "b");
}

TEST(vector4_console_foreign_keyboard)
{
    answer(CSI "178\"old\"p" CSI "16m");
    for (const char *raw = "\xB1\xB2\xB3\xB4\xB5\xB6\xB7\xB8\xB9\xFF"; *raw; raw++)
        queue_push(&console.keyboard.keys, (uint8_t)*raw);
    CHECK_TEXT(input(), "@[\\]^`{|}~");
    answer(CSI "183\"ae\"p");
    CHECK_TEXT(typed(0xE4), "ae");
    send(CSI "17m");
    CHECK_TEXT(typed(0xC4), "\xB2");
}

TEST(vector4_console_ssl_ssc)
{
    CHECK_TEXT(edited(CSI "2;3q" CSI "2;4r" CSI "2J"), "abcde/f   j/k   o/pqrst");
    CHECK_TEXT(edited(CSI "2;3q" CSI "2;4r1234567"), "abcde/f456j/k7  o/pqrst");
    CHECK_TEXT(answer(CSI "6n"), CSI "2;2R");
    CHECK_TEXT(place(""), "3;4");
    CHECK_TEXT(place(CSI "q" CSI "r" CSI "9;3q" CSI "99;99H"), "24;80");
}

TEST(vector4_console_ssd)
{
    send(CSI "3\"Ready to go\"o");
    CHECK(console.clock_shown);
    vector4_console_show_clock(&console, (DateTime){.hour = 12, .minute = 34, .second = 56});
    CHECK(!strncmp(row_text(STATUS_ROW), "Ready to go ", 12));
    CHECK_TEXT(row_text(STATUS_ROW) + 70, "12:34:56");
    CHECK_EQ(cell(STATUS_ROW, 0), 'R' | VECTOR4_REVERSE);
    CHECK_EQ(cell(STATUS_ROW, 77), '6' | VECTOR4_REVERSE);
    send(CSI "0o" CSI "2J" CSI "24H\n");
    CHECK(!console.clock_shown);
    CHECK_TEXT(row_text(STATUS_ROW), "Ready to go");
    CHECK_EQ(cell(STATUS_ROW, 0), 'R');
    send(CSI "\"\"o");
    CHECK_TEXT(row_text(STATUS_ROW), "");
}

TEST(vector4_console_rsm_sld_scm)
{
    CHECK_TEXT(answer(CSI "t"), CSI "100000y");
    CHECK_TEXT(answer(CSI "3z" CSI "11;16m" CSI "1s" CSI "t"), CSI "0u" CSI "310101y");
    console.printer_missing[1] = true;
    CHECK_TEXT(answer(CSI "2z" CSI "12;15m" CSI "s" CSI "t"), CSI "2u" CSI "311110y");
}

TEST(vector4_console_drops_a_sequence_with_its_improper_character)
{
    CHECK_TEXT(edited(CSI "2?Jx"), "abcde/fgJxj/klmno/pqrst");
    CHECK_TEXT(edited(CSI "2\rx"), "abcde/fgxij/klmno/pqrst");
    CHECK_TEXT(edited(ESC "Qx" CSI "2T" CSI "2\"a\"J"), "abcde/fgxij/klmno/pqrst");
}

TEST(vector4_console_vector_cursor_controls)
{
    CHECK_TEXT(place("\x02"), "1;1");
    CHECK_TEXT(place("\b"), "10;19");
    CHECK_TEXT(place("\r\b"), "9;80");
    CHECK_TEXT(place("\t"), "10;25");
    CHECK_TEXT(place("\n\x12"), "12;20");
    CHECK_TEXT(place("\x15\x17"), "9;19");
    CHECK_TEXT(place("\x1a"), "10;21");
    CHECK_TEXT(place(CSI "1s" ESC "D\x05"), "6;69");
    CHECK_TEXT(place(ESC "\x83\x81"), "2;4");
}

TEST(vector4_console_vector_screen_controls)
{
    CHECK_TEXT(edited("\x04x"), "x///");
    CHECK_TEXT(edited("\x10"), "abcde/fg//");
    CHECK_TEXT(edited("\x11"), "abcde/fg/klmno/pqrst");
    CHECK_TEXT(edited("\x18"), "abcde/   ij/klmno/pqrst");
    CHECK_TEXT(edited(CSI "24H\n"), "fghij/klmno/pqrst/");
    send("\x02\x14x\x14\xA4\x0e\a");
    CHECK_EQ(cell(0, 0), 'x' | VECTOR4_REVERSE);
    CHECK_EQ(cell(0, 1), '$');
    CHECK_EQ(vector4_console_overlay(&console).cursor, 0);
    CHECK(mixer.channels[MIXER_BELL].volume);
    send("\x01");
    CHECK_EQ(vector4_console_overlay(&console).cursor, VECTOR4_TEXT_ADDRESS);
}

TEST(vector4_console_vector_escape_commands)
{
    CHECK_TEXT(answer(CSI "1s" ESC "\x02" ESC "\x03" ESC "\x08" CSI "t"), CSI "111011y");
    CHECK_TEXT(answer(ESC "\x01" ESC "\x05" ESC "\x09" CSI "t"), CSI "100101y");
    CHECK_TEXT(answer(ESC "\x04" ESC "\x06" CSI "t"), CSI "100001y");
    CHECK(display.subsystem & VECTOR4_GRAPHICS);
    send(ESC "\x07");
    CHECK(!(display.subsystem & VECTOR4_GRAPHICS));
}

TEST(vector4_console_survives_random_bytes_and_stays_in_its_memory)
{
    static const char likely[] = "\x1b\x1b\x1b[[[;;\"0123456789@ABHJKLMPSWXYZbghlmopqrstvxz";
    static uint8_t saved[4096];
    Random random = {1};
    send("");
    for (int i = 0; i < 300000; i++) {
        uint8_t byte = (uint8_t)random_below(&random, 256);
        vector4_console_write(&console, i % 8 ? (uint8_t)likely[byte % (sizeof likely - 1)] : byte);
        if (i % 500)
            continue;
        queue_push(&console.keyboard.keys, byte);
        input();
        State state = state_saver(saved, sizeof saved);
        vector4_console_state(&console, &state);
        state = state_loader(saved, sizeof saved);
        vector4_console_state(&console, &state);
        CHECK(!state.error);
    }
    for (uint32_t at = 0; at < RAM_SIZE; at++)
        CHECK(!ram[at] || at - VECTOR4_TEXT_ADDRESS < VECTOR4_ROWS * VECTOR4_PAGE_COLUMNS);
}
