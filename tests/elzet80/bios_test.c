/* The DD-CBIOS as programs and users meet it: video memory, the clock, the IOBYTE and the patches. */
#include "core/base/bytes.h"
#include "core/base/calendar.h"
#include "tests/support/rig.h"

#define ELZET "machine=elzet80 terminal=native"

enum { SECOND = 0xFA35, MINUTE = 0xFEFB, IOBYTE = 3, STATUS_ROW = 24 };
enum { COLD_IOBYTE = 0xDAA1, CLRS = 0xDAA2, IVON = 0xDAA8, STON = 0xDAB4, INIC = 0xDAC0, INIL = 0xDAD3 };

static void run_program(const char *source, const char *options, const char *wanted)
{
    rig_start(rig_program("TEST.COM", source), test_format(ELZET " %s", options));
    rig_wait(wanted);
}

static void poke(uint32_t address, const char *bytes, size_t count)
{
    memcpy(rig_ram(NULL) + address, bytes, count);
}

static bool status_is_inverse(void)
{
    return rig_lit(0, STATUS_ROW * 12, 640, 12) > 640 * 12 / 2;
}

TEST(elzet80_video_memory_is_switched_in_over_ram)
{
    run_program(
        " ld hl,0E800h+810\n ld (hl),'m'\n ld a,1\n out (28h),a\n ld (hl),'V'\n inc hl\n ld (hl),'h'\n"
        " ld a,20h\n ld (0E000h+811),a\n ld a,(0E800h)\n ld b,a\n xor a\n out (28h),a\n"
        " ld a,(0E800h+810)\n call putc\n ld a,b\n call putc\n ld a,'.'\n call putc\n ret\n",
        "", "mW.");
    CHECK_TEXT(rig_row(10), "          V");
}

TEST(elzet80_crtc_start_address_moves_the_picture)
{
    run_program(" ld hl,text\n call puts\n ld a,13\n out (2Ah),a\n ld a,83\n out (2Bh),a\n jr $\n"
                "text: db 26,10,'...moved',0\n",
                "", "moved");
    CHECK_TEXT(rig_row(0), "moved");
}

TEST(elzet80_clock_keeps_real_time_at_any_speed)
{
    static const char *const speeds[] = {ELZET, ELZET " speed=256x"};
    for (size_t i = 0; i < COUNT(speeds); i++) {
        rig_start(NULL, speeds[i]);
        rig_wait("A>");
        poke(SECOND, "\x32", 1);
        poke(MINUTE, "\x33\x09\x0A\x09\x52", 5);
        rig_run(20 * 60);
        CHECK_EQ(rig_ram(NULL)[SECOND], 10);
        CHECK_TEXT(rig_row(STATUS_ROW) + 64, "09:52  10/09/82");
    }
}

TEST(elzet80_clock_knows_the_length_of_each_month)
{
    rig_start(NULL, ELZET);
    rig_wait("A>");
    uint8_t *ram = rig_ram(NULL);
    for (uint32_t i = 0; i < 2 * 24; i++) {
        DateTime time = {(uint16_t)(1999 + i / 24), (uint8_t)(1 + i / 2 % 12), 0, 0, 23, 59, 59};
        time.day = (uint8_t)(calendar_days_in_month(time.year, time.month) - i % 2);
        ram[SECOND] = 59;
        memcpy(ram + MINUTE, (uint8_t[]){59, 23, time.day, time.month, (uint8_t)(time.year % 100)}, 5);
        rig_run(60);
        calendar_advance(&time, 1);
        CHECK(memcmp(ram + MINUTE, (uint8_t[]){0, 0, time.day, time.month, (uint8_t)(time.year % 100)}, 5) ==
              0);
    }
}

TEST(elzet80_clock_stops_while_interrupts_are_off_until_a_warm_boot)
{
    run_program(" di\n ld a,'#'\n call putc\n call getc\n rst 0\n", "", "#");
    poke(SECOND, "\0", 1);
    rig_run(180);
    CHECK_EQ(rig_ram(NULL)[SECOND], 0);
    rig_type("x");
    rig_run(180);
    CHECK(rig_ram(NULL)[SECOND] >= 3);
}

TEST(elzet80_vector_table_is_free_for_a_programs_interrupts)
{
    /* Channel 2 interrupts 125 times a second, and the clock's own vector is chained. */
    run_program(
        " di\n ld hl,fast\n ld (0FFDCh),hl\n ld hl,(0FFDAh)\n ld (old+1),hl\n ld hl,slow\n ld (0FFDAh),hl\n"
        " ld hl,0\n ld (40h),hl\n ld (42h),hl\n ld a,0A7h\n out (22h),a\n ld a,125\n out (22h),a\n ei\n"
        " ld a,'#'\n call putc\n call getc\n"
        "fast: push hl\n ld hl,40h\n inc (hl)\n pop hl\n ei\n reti\n"
        "slow: push hl\n ld hl,42h\n inc (hl)\n pop hl\nold: jp 0\n",
        "", "#");
    poke(0x40, "\0\0\0", 3);
    poke(SECOND, "\0", 1);
    rig_run(120);
    CHECK_EQ(rig_ram(NULL)[0x40], 250);
    CHECK_EQ(rig_ram(NULL)[0x42], 2);
    CHECK_EQ(rig_ram(NULL)[SECOND], 2);
}

TEST(elzet80_status_line_obeys_escape_x_and_w)
{
    run_program("next: call getc\n call putc\n jr next\n", "", "A:");
    CHECK(status_is_inverse());
    rig_type("\033X");
    const char *frozen = rig_row(STATUS_ROW);
    poke(MINUTE, "\x22\x0C\x01\x02\x03", 5);
    rig_run(90);
    CHECK_TEXT(rig_row(STATUS_ROW), frozen);
    rig_type("\033G");
    rig_run(90);
    CHECK_TEXT(rig_screen(), "\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n");
    rig_type("\033W");
    rig_wait("01/02/03");
    rig_type("\033G");
    rig_wait("01/02/03");
}

TEST(elzet80_status_line_disturbs_no_window_attribute_or_sequence)
{
    run_program("next: call getc\n call putc\n jr next\n", "", "A:");
    rig_type("\033G\033C  G7\033B\"\033CH%o&\033La\033F!");
    rig_run(70);
    rig_type("!b\033Mc");
    rig_expect_at(6, 40, "  c");
    CHECK_TEXT(rig_row(5), "");
}

TEST(elzet80_control_strings_can_be_patched)
{
    run_program(" call getc\n ld hl,(1)\n ld l,0\n jp (hl)\n", "", "A:");
    CHECK(memcmp(rig_ram(NULL) + CLRS, "\2\033G\0\0\0\2\033J\0\0\0\2\033K\0\0\0\3\033B!\0\0\3\033B \0\0\x12",
                 31) == 0);
    poke(IVON, "\2\033R", 3);
    rig_run(30);
    CHECK(!status_is_inverse());

    poke(CLRS, "\1\x1A", 2); /* the manual's example */
    poke(INIC + 3, "$\"", 2);
    poke(INIL, "\3ini", 4);
    poke(STON, "\0", 1);
    rig_type("x");
    rig_expect_at(2, 4, "Warmboot");
    CHECK_TEXT(rig_row(STATUS_ROW), "");
    CHECK(strstr(rig_printed(), "ini"));
}

TEST(elzet80_iobyte_selects_console_and_printer)
{
    rig_serial_input("s", 1);
    run_program(" ld c,7\n call bdos\n ld (40h),a\n ld e,'p'\n ld c,5\n call bdos\n"
                " ld e,23h\n ld c,8\n call bdos\n ld e,'q'\n ld c,5\n call bdos\n"
                " call getc\n call putc\n ld a,12h\n ld (3),a\n ld a,'t'\n call putc\n"
                " ld e,'u'\n ld c,4\n call bdos\n ld c,3\n call bdos\n ld b,a\n"
                " ld a,0FFh\n ld (3),a\n ld a,b\n call puthex\n ld a,(3)\n call puthex\n jr $\n",
                "serial=files", "1A11");
    CHECK_TEXT(rig_row(0), "1A11"); /* VIDEO 80 was initialised anew */
    CHECK_EQ(rig_ram(NULL)[0x40], 0x11);
    CHECK_TEXT(rig_printed(), "pq");
    CHECK_TEXT((const char *)rig_serial_output().bytes, "st");
}

TEST(elzet80_serial_terminal_gets_the_status_line_once_ston_is_patched)
{
    run_program(" ld a,'#'\n call putc\n ld a,13h\n ld (3),a\n ld a,'>'\n call putc\n call getc\n",
                "serial=files", "#");
    poke(STON, "\2<<", 3);
    rig_run(120);
    CHECK(strncmp((const char *)rig_serial_output().bytes, "><<\033JA: ", 8) == 0);
}

TEST(elzet80_sio_can_be_polled)
{
    rig_serial_input("in", 2);
    run_program(
        "next: in a,(7)\n rra\n jr nc,next\n in a,(5)\n out (4),a\n out (5),a\n call putc\n jr next\n",
        "serial=files", "\nin\n");
    CHECK_TEXT(rig_printed(), "in");
    CHECK_TEXT((const char *)rig_serial_output().bytes, "in");
}

/* Drivers that log their calls from 8000h on. */
static const char user_drivers[] =
    " ld hl,patch\n ld de,0DAE0h\n ld bc,last-patch\n ldir\n ld hl,8000h\n ld (40h),hl\n"
    " ld a,0\n ld (3),a\n ld a,'a'\n call putc\n call getc\n call putc\n"
    " ld e,'p'\n ld c,5\n call bdos\n ld e,'q'\n ld c,5\n call bdos\n"
    " ld c,11\n call bdos\n ld hl,(1)\n ld l,2Dh\n call jump\n call putc\n"
    " ld a,11h\n ld (3),a\n ld a,'-'\n call putc\n"
    " xor a\n ld (3),a\n ld e,'r'\n ld c,5\n call bdos\n ld a,'b'\n call putc\n"
    " ld a,11h\n ld (3),a\n ld a,'#'\n call putc\n jr $\njump: jp (hl)\n"
    "patch: jr icp\n jr cip\n jr log\n jr csp\n jr ilp\n jr log\n jr lsp\n"
    "icp: ld c,'C'\n jr log\nilp: ld c,'L'\n jr log\ncip: ld a,'k'\n ret\nlsp: ld a,'y'\n ret\ncsp: ld "
    "c,'?'\n"
    "log: ld hl,(40h)\n ld (hl),c\n inc hl\n ld (40h),hl\n xor a\n ld (hl),a\n ret\nlast:\n";

TEST(elzet80_patch_area_drivers_are_initialised_at_each_change)
{
    run_program(user_drivers, "", "#");
    CHECK_TEXT((const char *)rig_ram(NULL) + 0x8000, "CakLpq?yLrCb");
}

TEST(elzet80_cold_start_takes_the_patched_iobyte)
{
    run_program(" call getc\n jp 0DA00h\n", "serial=files", "A:");
    CHECK_EQ(rig_ram(NULL)[COLD_IOBYTE], 0xFF);
    poke(COLD_IOBYTE, "\xF3", 1);
    rig_type("x");
    rig_run(120);
    CHECK_EQ(rig_ram(NULL)[IOBYTE], 0x13);
    CHECK(strstr((const char *)rig_serial_output().bytes, "\033B \033GWarmboot"));
}

TEST(elzet80_iobyte_without_a_driver_leaves_the_machine_usable)
{
    run_program(
        " xor a\n ld (3),a\n ld a,'x'\n call putc\n ld a,99h\n ld (3),a\n ld a,'y'\n call putc\n ret\n", "",
        "xy");
}

TEST(elzet80_other_terminals_are_translated_and_its_own_is_not)
{
    RIG_PRINT("machine=elzet80", "\033[2J\033[6;11Hansi");
    rig_expect_at(5, 10, "ansi");
    RIG_PRINT("machine=elzet80", "\033H\033J\033Y%*vt52");
    rig_expect_at(5, 10, "vt52");
    RIG_PRINT("machine=elzet80", "\033G\033F%*\033[2Jown");
    rig_expect_at(5, 10, "2Jown");
    RIG_PRINT("machine=elzet80", "\033G\033=%*\033[64K free");
    rig_expect_at(5, 10, "64K free");
}

/* The dots that are lit in the first cell. */
static uint32_t dots_of(const char *options, const char *text)
{
    const char *sent = test_format("\033A \x1A%s", text);
    rig_print(test_format("machine=elzet80 %s", options), sent, strlen(sent));
    return rig_lit(0, 0, 8, 12);
}

TEST(elzet80_options_reach_the_card_and_the_driver)
{
    uint32_t bracket = dots_of("", "["), umlaut = dots_of("", "\033H\"[");
    CHECK(bracket && bracket != umlaut);
    CHECK_EQ(dots_of("elzet80_character_set=german", "["), umlaut);
    CHECK_EQ(dots_of("", "\033J["), 8 * 12 - bracket);
    CHECK_EQ(dots_of("elzet80_bit7=half", "\033J["), bracket);
    CHECK_EQ(dots_of("", "[\r\b"), 0);
    CHECK_EQ(dots_of("elzet80_backspace=move", "[\r\b"), bracket);
    CHECK_EQ(dots_of("", "[\f"), bracket);
    CHECK_EQ(dots_of("elzet80_form_feed=clear", "[\f"), 0);
    CHECK_EQ(dots_of("", "\033J\033L["), 8 * 12); /* the manual's white rectangle */
}

TEST(elzet80_keys_and_bell)
{
    RIG_PRINT(ELZET, "\x1A\a");
    CHECK(rig_loudness());
    rig_type("aÄöß§é");
    static const uint32_t keys[] = {KEY_LEFT, KEY_DOWN, KEY_UP, KEY_RIGHT, KEY_HOME};
    for (size_t i = 0; i < COUNT(keys); i++)
        rig_press(keys[i], 0);
    rig_wait("61 5B 7C 7E 40 08 0A 0B 0C 1E");
}
