/* The board, driven by boot sectors of our own with no system in between. */
#include "machines/superbrain2/options.h"
#include "tests/superbrain2/support.h"

#define SHOW_ROWS " ld a,2\n out (6bh),a\n"
#define HANDLER " ld a,0c3h\n ld (38h),a\n ld hl,handler\n ld (39h),hl\n"

static uint32_t word_at(uint32_t address)
{
    const uint8_t *ram = rig_ram(NULL);
    return ram[address] | (uint32_t)ram[address + 1] << 8;
}

static void check_interrupts(const char *port_a, uint32_t fields)
{
    sb_boot_source(test_format(" ld a,%s\n out (68h),a\n" HANDLER " ei\n jr $\n"
                               "handler: in a,(69h)\n and 4\n ld l,a\n ld h,1\n"
                               " inc (hl)\n jr nz,done\n inc l\n inc (hl)\ndone: out (48h),a\n ei\n reti\n",
                               port_a));
    rig_run(10);
    uint32_t rows = word_at(0x100), blankings = word_at(0x104);
    rig_run(60);
    CHECK_EQ(word_at(0x100) - rows, 24 * fields);
    CHECK_EQ(word_at(0x104) - blankings, fields);
}

TEST(superbrain2_interrupts_25_times_a_field)
{
    check_interrupts("60h", 60);
    check_interrupts("20h", 50);
}

TEST(superbrain2_holds_interrupts_while_the_crtc_has_the_first_bank)
{
    sb_boot_source(HANDLER " ld a,1\n out (6bh),a\n ei\n ld bc,0\nwait: dec bc\n ld a,b\n or c\n jr nz,wait\n"
                           " ld b,'!'\n xor a\n out (6bh),a\n jr $\n"
                           "handler:" SHOW_ROWS " ld a,b\n ld (0f800h),a\n jr $\n");
    rig_expect_at(0, 0, "!");
}

TEST(superbrain2_scrolls_by_the_top_of_page_and_wraps_in_its_2k)
{
    sb_boot_source(SHOW_ROWS " ld hl,6261h\n ld (0fffeh),hl\n ld hl,6463h\n ld (0f800h),hl\n"
                             " ld a,1\n out (6bh),a\n ld a,2\n ld (7feh-85),a\n ld a,3\n ld (7feh+80),a\n"
                             " xor a\n out (6bh),a\n jr $\n");
    rig_run(3);
    CHECK_TEXT(rig_row(1), "     abcd");
    CHECK_EQ(sb_dots(2, 5), SB_CELL_DOTS);
    CHECK_EQ(rig_ram(NULL)[0x7FE + 80], 0);
}

TEST(superbrain2_blanks_the_rows_that_the_handler_asks_for)
{
    sb_boot_source(" ld hl,0f800h\n ld de,0f801h\n ld bc,7ffh\n ld (hl),'x'\n ldir\n" HANDLER " ei\n jr $\n"
                   "handler: inc b\n in a,(69h)\n and 4\n jr z,row\n ld b,0\n"
                   "row: ld a,b\n and 1\n or 2\n out (6bh),a\n in a,(48h)\n ei\n reti\n");
    rig_run(5);
    for (uint32_t row = 0; row < 24; row++)
        CHECK_EQ(strlen(rig_row(row)), row % 2 ? 0 : 80);
}

TEST(superbrain2_banks_attributes_over_ram_and_shows_them)
{
    sb_boot_source(SHOW_ROWS
                   " ld hl,0f801h\n ld b,5\nfill: ld (hl),'H'\n inc hl\n djnz fill\n"
                   " ld a,40h\n out (68h),a\n ld hl,0201h\n ld (4802h),hl\n ld hl,0408h\n ld (4804h),hl\n"
                   " ld a,60h\n out (68h),a\n jr $\n");
    rig_run(3);
    uint32_t plain = sb_dots(0, 1);
    CHECK_EQ(word_at(0x4802), 0);
    CHECK_EQ(sb_dots(0, 2), SB_CELL_DOTS - plain);
    CHECK(sb_brightness(0, 3) < sb_brightness(0, 1) && sb_dots(0, 3) == plain);
    CHECK_EQ(sb_dots(0, 4), plain + SB_CELL_WIDTH);
    CHECK_EQ(sb_dots(0, 5), plain);
    rig_run(16);
    CHECK_EQ(sb_dots(0, 5), 0);
}

TEST(superbrain2_runs_the_first_models_software_without_attributes)
{
    sb_boot_source(SHOW_ROWS " ld a,4bh\n out (68h),a\n ld hl,0101h\n ld (4801h),hl\n"
                             " ld hl,0c848h\n ld (0f801h),hl\n jr $\n");
    rig_run(3);
    uint32_t plain = sb_dots(0, 1);
    CHECK_EQ(word_at(0x4801), 0x0101);
    CHECK(plain > 0 && plain < SB_CELL_DOTS / 2 && sb_dots(0, 2) == plain);
    rig_run(16);
    CHECK(sb_dots(0, 1) == plain && sb_dots(0, 2) == 0);
}

TEST(superbrain2_stays_the_first_model_through_its_strike_through)
{
    sb_boot_source(SHOW_ROWS
                   " ld a,4bh\n out (68h),a\n ld a,6bh\n out (68h),a\n"
                   "key: in a,(69h)\n rra\n jr nc,key\n ld a,4bh\n out (68h),a\n ld (4801h),a\n jr $\n");
    rig_run(3);
    rig_type("x");
    CHECK_EQ(word_at(0x4801), 0x4B);
}

TEST(superbrain2_draws_with_the_users_character_roms)
{
    uint8_t rom[SB_ROM_SIZE] = {['A' * 16] = 0x81};
    write_file(RIG_SYSTEM "/superbrain2_chargen.bin", rom, sizeof rom);
    rom['A' * 16 + 9] = 0x7F;
    write_file(RIG_SYSTEM "/superbrain2_chargen2.bin", rom, sizeof rom);
    RIG_PRINT(SB, "\fA\xC1");
    CHECK_TEXT(rig_row(0), "AA");
    CHECK(sb_dots(0, 0) == 1 && rig_pixel(0, 0) != rig_pixel(1, 0));
    CHECK_EQ(sb_dots(0, 1), 1 + SB_CELL_WIDTH);
}

TEST(superbrain2_encoder_holds_each_key_until_it_is_read)
{
    /* It starts as Intertec's BIOS does, by clearing the strobe, and then takes its time over each key. */
    sb_boot_source(" ld hl,100h\n ld a,0eh\n out (6bh),a\n"
                   "slow: ld bc,8000h\nwait: dec bc\n ld a,b\n or c\n jr nz,wait\n ld a,0fh\n out (6bh),a\n"
                   "poll: in a,(69h)\n and 3\n cp 3\n jr nz,poll\n"
                   " ld a,0eh\n out (6bh),a\n in a,(50h)\n ld (hl),a\n inc hl\n jr slow\n");
    rig_type("aZ\r");
    rig_press(KEY_LEFT, 0);
    rig_press(KEY_DOWN, 0);
    rig_press('7', KEY_KEYPAD);
    rig_press('\r', KEY_KEYPAD);
    rig_press('1', KEY_CTRL);
    rig_press(KEY_PAUSE, 0);
    rig_run(200);
    CHECK_TEXT((char *)rig_ram(NULL) + 0x100, "aZ\r\x81\x85\xB7\x8D\xF1\x80");
}

TEST(superbrain2_bell_follows_its_line)
{
    sb_boot_source(
        " ld a,0dh\n out (6bh),a\nkey: in a,(69h)\n rra\n jr nc,key\n ld a,0ch\n out (6bh),a\n jr $\n");
    rig_run(30);
    CHECK(rig_loudness() > 1000);
    rig_type("x");
    rig_run(20);
    rig_loudness();
    rig_run(5);
    CHECK(rig_loudness() < 50);
}

/* Copies the main port to both ports, at 300 baud. */
static const char *const relay = " ld a,55h\n out (60h),a\n"
                                 "relay: in a,(59h)\n and 3\n cp 3\n jr nz,relay\n"
                                 " in a,(58h)\n out (58h),a\n out (40h),a\n call putc\n jr relay\n";

TEST(superbrain2_serial_ports_reach_the_line_and_the_printer)
{
    rig_serial_input("over the wire\r\n", 15);
    sb_run_source(relay, "serial=files");
    rig_wait("over the wire");
    CHECK(strstr(rig_printed(), "over the wire"));
    CHECK_TEXT((char *)rig_serial_output().bytes, "over the wire\r\n");
}

TEST(superbrain2_serial_ports_keep_the_generators_pace_on_request)
{
    const char *text = "<=======================================================>";
    rig_serial_input(text, strlen(text));
    sb_run_source(relay, "serial=files superbrain2_baud=9600");
    rig_wait("<");
    RIG_CHECK(!rig_shows("=>"));
    rig_wait_frames(text, 120);
}
