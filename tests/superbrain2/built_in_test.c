/* The built-in system: its terminal, keyboard, commands and Intertec's own entries. */
#include "core/base/bytes.h"
#include "tests/superbrain2/support.h"

TEST(superbrain2_obeys_the_control_codes)
{
    RIG_PRINT(SB, "old\fa\6b\tc\r\nde\bf\25g\n\nh\vi\x7f\3j\33Y#o*\b\b+\1k");
    CHECK_TEXT(rig_row(0), "k b     c");
    CHECK_TEXT(rig_row(1), "dg");
    CHECK_TEXT(rig_row(2), "   i j"); /* DEL takes a cell */
    CHECK_TEXT(rig_row(3), test_format("  h%75s+*", ""));
}

TEST(superbrain2_addresses_and_erases)
{
    RIG_PRINT(SB, "\fone two\r\nthree four\r\nfive\33Y7!six\33Y #\33~K\33=!%\33~k\33Y8x\33Zy");
    CHECK_TEXT(rig_row(0), "one");
    CHECK_TEXT(rig_row(1), "threexy");
    CHECK_TEXT(rig_row(2), "");
    CHECK_TEXT(rig_row(23), "");
    CHECK_EQ(rig_ram(NULL)[0xF800 + 2 * 80], 'f'); /* blanked, not cleared */
}

TEST(superbrain2_takes_its_second_way_of_addressing_for_its_own_after_a_clear)
{
    RIG_PRINT("machine=superbrain2", "\f\33=%*one two\33=%-\33~K\1top");
    CHECK_TEXT(rig_row(0), "top");
    CHECK_TEXT(rig_row(5), "          one");
}

TEST(superbrain2_wraps_and_scrolls_through_its_ring)
{
    char *text = "\f";
    for (int line = 0; line < 60; line++)
        text = test_format("%s%-79d.", text, line);
    rig_print(SB, text, strlen(text));
    for (uint32_t row = 0; row < 23; row++)
        CHECK_TEXT(rig_row(row), test_format("%-79u.", 37 + row));
    CHECK_EQ(sb_dots(23, 0), SB_CELL_DOTS);
}

TEST(superbrain2_sets_each_attribute)
{
    RIG_PRINT(SB, "\fH\33~RH\33~r\33~HH\33~h\33~UH\33~u\33~R\33~U\33~NH\33~SH\xC8\33~s\xC8\33~BH\33~bH");
    uint32_t plain = sb_dots(0, 0), reversed = SB_CELL_DOTS - plain;
    CHECK_TEXT(rig_row(0), "HHHHHHHHHH");
    const uint32_t wanted[] = {plain, reversed, plain, plain + SB_CELL_WIDTH,
                               plain, reversed, plain, reversed};
    for (uint32_t column = 0; column < COUNT(wanted); column++)
        CHECK_EQ(sb_dots(0, column), wanted[column]);
    CHECK(sb_brightness(0, 2) < sb_brightness(0, 0));
    uint32_t blinking = sb_dots(0, 8);
    rig_run(16);
    CHECK(blinking + sb_dots(0, 8) == plain && sb_dots(0, 9) == plain);

    rig_set("superbrain2_second_set=none");
    CHECK_EQ(sb_dots(0, 5), plain);
}

TEST(superbrain2_switches_the_whole_screen)
{
    RIG_PRINT(SB, "\fH\33~a\33~A\33~g\33~G");
    uint32_t plain = sb_dots(0, 0);
    CHECK_EQ(sb_dots(9, 9), 0);
    RIG_PRINT(SB, "\fH\33~a");
    CHECK(sb_dots(0, 0) == SB_CELL_DOTS - plain && sb_dots(9, 9) == SB_CELL_DOTS);
    RIG_PRINT(SB, "\fH\33~g");
    CHECK(sb_dots(0, 0) == SB_CELL_DOTS - plain && sb_dots(9, 9) == 0);
}

TEST(superbrain2_shows_control_codes_in_transparent_mode)
{
    RIG_PRINT(SB, "\f\33~E\f\r\n\33~D\x88\r\nx");
    CHECK(!memcmp(rig_ram(NULL) + 0xF800, "\f\r\n\b ", 5));
    CHECK_EQ(sb_dots(0, 3), SB_CELL_WIDTH);
    CHECK_TEXT(rig_row(1), "x");
}

TEST(superbrain2_maps_its_keypad)
{
    RIG_PRINT(SB, "\f");
    for (uint32_t key = KEY_UP; key <= KEY_RIGHT; key++)
        rig_press(key, 0);
    rig_press('1', KEY_KEYPAD);
    rig_set("superbrain2_keypad=telephone");
    rig_press('1', KEY_KEYPAD);
    rig_press('1', 0);
    rig_set("superbrain2_keypad=wordstar");
    rig_press(KEY_UP, 0);
    rig_expect_at(0, 0, "0B 0A 08 06 31 37 31 05");
}

#define ECHO_WHEN_POKED "wait: ld a,(7000h)\n or a\n jr z,wait\necho: call getc\n call putc\n jr echo\n"

TEST(superbrain2_types_ahead_and_ctrl_1_forgets)
{
    sb_run_source(ECHO_WHEN_POKED, "");
    rig_run(30);
    rig_type("wrong");
    rig_press('1', KEY_CTRL);
    rig_type("\f");
    for (int key = 0; key < 127; key++) {
        rig_type("x");
        rig_run(4);
    }
    CHECK_EQ(rig_loudness(), 0);
    rig_type("lost");
    CHECK(rig_loudness() > 1000 && !rig_shows("x"));
    rig_ram(NULL)[0x7000] = 1;
    rig_run(10);
    rig_type("y");
    rig_expect_at(1, 46, "xy");
}

TEST(superbrain2_keeps_pasted_text_through_a_pause)
{
    sb_run_source(ECHO_WHEN_POKED, "");
    rig_run(30);
    rig_type("\f");
    for (int key = 0; key < 200; key++) {
        rig_frontend()->keyboard(true, 'x', 'x', 0);
        rig_frontend()->keyboard(false, 'x', 0, 0);
    }
    rig_run(300);
    rig_ram(NULL)[0x7000] = 1;
    rig_type("y");
    rig_expect_at(2, 39, "xy");
}

TEST(superbrain2_takes_a_key_and_a_keypad_table_that_a_program_leaves)
{
    sb_run_source(" ld a,12\n call putc\n ld a,'Q'\n ld (0e45bh),a\n ld a,83h\n ld (0ef0eh+8),a\n"
                  " call 0de06h\nshow: call puthex\n call getc\n jr show\n",
                  "");
    rig_run(30);
    rig_press('0', KEY_KEYPAD);
    rig_expect_at(0, 0, "FF510B");
}

TEST(superbrain2_printing_banks_the_attributes_out)
{
    sb_run_source(" ld a,12\n call putc\n ld a,'!'\n ld (4800h),a\n ld a,40h\n out (68h),a\n"
                  " ld a,'x'\n call putc\n ld a,(4800h)\n call putc\n jr $\n",
                  "");
    rig_expect_at(0, 0, "x!");
}

TEST(superbrain2_page_toggle_stops_the_scrolling)
{
    sb_run_source("echo: call getc\n call putc\n jr echo\n", "");
    rig_run(30);
    rig_type("\ftop\33Y7 ");
    rig_press(0, KEY_CTRL);
    rig_type("\n\rheld");
    rig_expect_at(23, 0, "held");
    CHECK_TEXT(rig_row(0), "top");
    rig_press(0, KEY_CTRL);
    rig_type("\n\rfree");
    rig_expect_at(23, 0, "free");
    CHECK_TEXT(rig_row(22), "held");
}

TEST(superbrain2_sets_and_shows_time_and_date)
{
    rig_start(NULL, SB);
    rig_wait("A>");
    rig_command("DATE 02/28/84 MON", "02/28/84 MONDAY");
    rig_command("TIME 11:59 PM", "any key");
    rig_type(" ");
    rig_wait("23:59:00");
    rig_type("\24");
    rig_expect_at(0, 70, "23:59:02");
    rig_type("\24");
    rig_run(58 * 60);
    RIG_CHECK(strlen(rig_row(0)) < 70);
    rig_command("DATE", "02/29/84 TUESDAY");
    rig_command("TIME", "00:00:0");
    rig_command("TIME 13:00 PM", "no time of day");
    rig_command("DATE 02/29/83", "no date");
    rig_command("DATE 02/29/84", "02/29/84 WEDNESDAY");
    rig_command("DATE 12/31/83", "12/31/83 SATURDAY");
    rig_command("DATE 12/00/83", "no date");
    rig_command("TIME 0730\r", "07:30:00");
}

TEST(superbrain2_key_click_toggles)
{
    rig_start(NULL, SB);
    rig_wait("A>");
    rig_type("a");
    CHECK_EQ(rig_loudness(), 0);
    rig_type("\2a");
    CHECK(rig_loudness() > 1000);
}

TEST(superbrain2_honours_the_manuals_wordstar_patch)
{
    sb_run_source(" ld b,30\nscroll: ld a,10\n call putc\n djnz scroll\n"
                  " xor a\n call rows\n dec a\n call fill\n"
                  " ld hl,0f800h\n ld de,0f801h\n ld bc,7ffh\n ld (hl),' '\n ldir\n"
                  " ld a,'W'\n ld (0f800h+22*80+3),a\n ld hl,0f800h+85\n ld (0e412h),hl\n jr $\n"
                  "rows: xor a\nfill: ld hl,0e434h\n ld b,24\nnext: ld (hl),a\n inc hl\n djnz next\n"
                  " ld hl,0\n ld (0e400h),hl\n ld (0e414h),hl\n ld (0e416h),hl\n ld (0e412h),hl\n ret\n",
                  "");
    rig_run(30);
    CHECK_TEXT(rig_row(22), "   W");
    CHECK_EQ(sb_dots(1, 5), SB_CELL_DOTS);
}

TEST(superbrain2_gives_interrupts_to_a_handler_but_not_to_a_debugger)
{
    sb_run_source(" ld hl,(39h)\n ld (chain+1),hl\n ld hl,handler\n ld (39h),hl\n"
                  " call getc\n call putc\n ld hl,breakpoint\n ld (39h),hl\n ei\n halt\n"
                  " ld a,'.'\n call putc\n jr $\n"
                  "handler: push hl\n ld hl,(7000h)\n inc hl\n ld (7000h),hl\n pop hl\nchain: jp 0\n"
                  "breakpoint: jp $+3\n di\n ld (7002h),hl\n pop hl\n jr $\n",
                  "superbrain2_frequency=50");
    rig_run(30);
    uint16_t before = get_le16(rig_ram(NULL) + 0x7000);
    rig_run(60);
    CHECK_EQ(get_le16(rig_ram(NULL) + 0x7000) - before, 25 * 50);
    rig_type("#");
    rig_wait("#.");
}

/* `hook` counts at 7000. Returns the count of one second. */
static int interrupts_seen(const char *install, const char *hook)
{
    sb_run_source(
        test_format(" di\n%s ei\n jr $\nhook: ld hl,(7000h)\n inc hl\n ld (7000h),hl\n%s", install, hook),
        "");
    rig_run(30);
    int before = get_le16(rig_ram(NULL) + 0x7000);
    check_replay(60);
    int after = get_le16(rig_ram(NULL) + 0x7000);
    CHECK(after > before || after == 0);
    return after - before;
}

TEST(superbrain2_knows_a_handler_by_its_clearing_the_interrupt)
{
    const char *const mode_1 = " ld hl,hook\n ld (39h),hl\n";
    const char *const mode_2 = " ld hl,hook\n ld (60ffh),hl\n ld a,60h\n ld i,a\n im 2\n";
    CHECK_EQ(interrupts_seen(mode_1, " out (48h),a\n ei\n ret\n"), 25 * 60);
    CHECK_EQ(interrupts_seen(mode_2, " in a,(48h)\n ei\n reti\n"), 25 * 60);
    CHECK_EQ(interrupts_seen(mode_1, " ret\n"), 0);
    CHECK_EQ(interrupts_seen(mode_1, " ld c,11\n jp 5\n"), 0);
    CHECK_EQ(interrupts_seen(mode_2, " ei\n reti\n"), 0);
}

TEST(superbrain2_lets_a_program_take_the_hardware_over)
{
    sb_run_source(" ld a,12\n call putc\n ld hl,moved\n ld de,7000h\n ld bc,99\n ldir\n jp 7000h\n"
                  "moved: di\n ld a,2\n out (6bh),a\n"
                  " ld a,1\n out (6bh),a\n ld a,2\n ld (100h),a\n xor a\n out (6bh),a\n"
                  "key: in a,(69h)\n rra\n jr nc,key\n in a,(50h)\n ld (0f900h+800),a\n jr $\n",
                  "");
    rig_run(30);
    rig_type("#");
    rig_expect_at(10, 0, "#");
}

TEST(superbrain2_serves_intertecs_own_entries)
{
    Blob program = read_file(rig_program("P.COM", " ld bc,100h\n ld de,2\n call 0de33h\n call puthex\n"
                                                  " ld bc,100h\n ld de,11\n call 0e40fh\n call puthex\n"
                                                  " ld a,(0f600h)\n call puthex\n"
                                                  " call 0e409h\n ld c,a\n call 0e40ch\n jr $\n"));
    Volume volume = make_volume(&sb_format_qd, (TestFile[]){{"P.COM", program.bytes, program.size, 0}, {0}});
    rig_start(write_raw_image("qd.img", &volume), SB);
    rig_wait("A>");
    rig_type("P\r#");
    rig_wait("0011E5#");
}

TEST(superbrain2_bios_counts_sectors_from_zero)
{
    Blob program = read_file(
        rig_program("P.COM", " ld c,0\n call 0de1bh\n ld bc,2\n call 0de1eh\n ld bc,0\n call 0de21h\n"
                             " ld bc,7000h\n call 0de24h\n call 0de27h\n call puthex\n"
                             " ld a,(7001h)\n call putc\n ld a,'.'\n call putc\n jr $\n"));
    Volume volume = make_volume(&sb_format_jr, (TestFile[]){{"P.COM", program.bytes, program.size, 0}, {0}});
    rig_start(write_raw_image("jr.img", &volume), NULL);
    rig_wait("A>");
    rig_command("P", "00P.");
}

TEST(superbrain2_demo_draws_and_rings)
{
    rig_start(NULL, SB);
    rig_wait("A>");
    rig_command("DEMO", "TIME and DATE");
    RIG_CHECK(rig_shows("S U P E R B R A I N") && rig_loudness() > 1000);
}

TEST(superbrain2_replays_in_the_middle_of_escape_sequences)
{
    sb_run_source("echo: call getc\n call putc\n jr echo\n", "superbrain2_time_display=enabled");
    rig_run(30);
    for (const char *key = "\33Y%*\33~Rx"; *key; key++) {
        rig_type((char[]){*key, 0});
        check_replay(2);
    }
    rig_expect_at(5, 10, "x");
    CHECK(sb_dots(5, 10) > SB_CELL_DOTS / 2);
}

TEST(superbrain2_terminal_survives_random_bytes)
{
    static const char likely[] = "\33\33~~Y=KkED\n\t", recovery[] = "\33\33~D\fwell";
    Random random = {1};
    uint8_t bytes[6000];
    for (size_t at = 0; at < sizeof bytes; at++)
        bytes[at] = random_below(&random, 2) ? (uint8_t)random_below(&random, 256)
                                             : (uint8_t)likely[random_below(&random, sizeof likely - 1)];
    memcpy(bytes + sizeof bytes - sizeof recovery, recovery, sizeof recovery);
    rig_print(SB, bytes, sizeof bytes);
    rig_expect_at(0, 0, "well");
}

TEST(superbrain2_survives_random_programs_and_variables)
{
    Random random = {2};
    sb_run_source("print: ld a,r\n call putc\n jr print\n", "");
    rig_run(30);
    Blob running = rig_save();
    for (int round = 0; round < 24; round++) {
        rig_load(running);
        uint8_t *ram = rig_ram(NULL);
        random_fill(&random, ram + 0xE412, 0x60);
        random_fill(&random, ram + 0xE400, 2);
        random_fill(&random, ram + 0xEF00, 0x20);
        if (round % 2)
            random_fill(&random, ram + 0x100, 0xC000);
        rig_type("k");
        rig_run(4);
    }
    rig_press(KEY_PAUSE, KEY_CTRL);
    rig_wait("Warmboot");
}
