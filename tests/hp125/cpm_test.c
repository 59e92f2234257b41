/* Chapters 10 to 12 and appendices C to E of the System Reference Manual: HP's CP/M, on the whole machine.
 * The programs follow the manual's examples, in Zilog's mnemonics. */
#include "machines/hp125/formats.h"
#include "tests/support/disks.h"
#include "tests/support/replay.h"
#include "tests/support/rig.h"

#include "core/base/bytes.h"

/* `hp` makes the call in BC, `show` also prints HL, and `say` prints the text after the call. */
static const char routines[] =
    " jp 0\n"
    "hp: ld c,255\n jp 5\n"
    "show: call hp\n ld a,h\n call puthex\n ld a,l\n call puthex\n ld a,' '\n jp putc\n"
    "say: pop hl\nsay1: ld a,(hl)\n inc hl\n or a\n jr z,say2\n call putc\n jr say1\n"
    "say2: jp (hl)\n";

static const char *program(const char *name, const char *source)
{
    return rig_program(name, test_format("%s%s", source, routines));
}

static void run(const char *source)
{
    rig_start(program("TEST.COM", source), "machine=hp125 terminal=native");
}

static TestFile program_file(const char *name, const char *source)
{
    Blob code = read_file(program(name, source));
    return (TestFile){name, code.bytes, code.size, 0};
}

static void start_disc(const TestFile *files)
{
    Volume volume = make_volume(&hp_format_82901, files);
    rig_start(write_imd_image("disc.imd", &volume), "terminal=native");
}

static uint32_t times_shown(const char *text)
{
    uint32_t count = 0;
    for (const char *at = rig_screen(); (at = strstr(at, text)); at++)
        count++;
    return count;
}

TEST(hp125_identity_revision_and_return_codes)
{
    run(" ld b,0\n call show\n ld b,127\n call show\n ld b,114\n call show\n ld b,115\n call show\n"
        " ld b,116\n call show\n ld b,125\n call show\n ld b,124\n call show\n ld b,113\n call show\n"
        " ld b,117\n call show\n ld b,121\n call show\n ld b,1\n call show\n");
    rig_wait("00D1 0001 0001 0001 0001 0001 0001 0001 0000 0000 0000");
}

TEST(hp125_region_bounds_agree_with_page_zero)
{
    run(" ld e,0\nnext: push de\n ld b,120\n call show\n pop de\n inc e\n ld a,e\n cp 9\n jr nz,next\n");
    rig_wait("CC00 D3FF D400 E1FF E200 FEFF FF00 FFFF 0000");
    CHECK_EQ(get_le16(rig_ram(NULL) + 1), 0xE203);
    CHECK_EQ(get_le16(rig_ram(NULL) + 6), 0xD406);
}

TEST(hp125_a_jump_vector_is_read_and_exchanged)
{
    run(" ld hl,mine\n ld de,5000h\n ld bc,3\n ldir\n"
        " ld de,buf\n ld b,126\n call hp\n ld hl,(buf+3)\n ld (6000h),hl\n"
        " ld hl,5000h\n ld (buf+3),hl\n ld a,1\n ld (buf+1),a\n ld de,buf\n ld b,126\n call show\n"
        " ld hl,(buf+3)\n ld (6002h),hl\n ld c,1\n call 5\n"
        " ld de,buf\n ld b,126\n call hp\n ld a,17\n ld (buf),a\n ld de,buf\n ld b,126\n call show\n jp 0\n"
        "buf: db 3,0,0,0,0\nmine: ld a,'*'\n ret\n");
    rig_wait("0001 *0000");
    const uint8_t *ram = rig_ram(NULL);
    CHECK_EQ(get_le16(ram + 0x6000), get_le16(ram + 0xE20A));
    CHECK_EQ(get_le16(ram + 0x6002), get_le16(ram + 0xE20A));
}

TEST(hp125_keycode_program_of_table_12_4)
{
    run(" ld bc,7effh\n ld de,jbuf\n call 5\n ld hl,(jump)\n ld (real),hl\n ld hl,myin\n ld (jump),hl\n"
        " ld bc,7dffh\n call 5\n ld a,1\n ld (flag),a\n ld bc,7effh\n ld de,jbuf\n call 5\n"
        " ld de,msg1\n ld c,9\n call 5\n"
        "loop: ld c,1\n call 5\n cp 27\n jp z,last\n cp 7fh\n jp m,loop\n cp 98h\n jp z,hit\n"
        " ld e,7\n ld c,2\n call 5\n jp loop\n"
        "hit: ld de,msg2\n ld c,9\n call 5\n jp loop\n"
        "myin: call chrin\n ld a,b\n ret\n"
        "last: ld a,1\n ld (flag),a\n ld hl,(real)\n ld (jump),hl\n ld bc,7effh\n ld de,jbuf\n call 5\n"
        " ld bc,7cffh\n call 5\n ld de,msg3\n ld c,9\n call 5\n call 0\n"
        "msg1: db 'Test of keycode mode and [AIDS]',13,10,'$'\n"
        "msg2: db 13,10,27,'&dB[AIDS] pressed!',13,10,'$'\n"
        "msg3: db 13,10,'End of program',7,13,10,'$'\n"
        "chrin: db 0c3h\nreal: ds 2\njbuf: db 3\nflag: db 0\n ds 1\njump: ds 2\n");
    rig_wait("Test of keycode mode");
    rig_type("plain");
    rig_press(KEY_F1 + 8, 0);
    rig_wait("plain\n[AIDS] pressed!\n");
    CHECK_TEXT(rig_row(24), "");
    rig_loudness();
    rig_press(KEY_PAGE_DOWN, 0);
    rig_run(4);
    CHECK(rig_loudness() > 1000);
    rig_type("\033");
    rig_wait("End of program\n\nA>");
    rig_command("DIR", "TEST     COM");
}

TEST(hp125_conin_has_seven_bits_in_a_and_eight_in_b)
{
    run(" ld b,125\n call hp\n call say\n db '?',0\n call 0e209h\n call puthex\n ld a,b\n call puthex\n "
        "ret\n");
    rig_wait("?");
    rig_press(KEY_F1, 0);
    rig_wait("?58D8");
    rig_command("DIR", "TEST     COM"); /* the program left keycode mode on */
}

TEST(hp125_a_warning_leaves_the_keys_alive)
{
    run(" ld de,text\n ld b,123\n call hp\nnext: call getc\n call puthex\n jr next\ntext: db 9,1,'HELLO "
        "SAM'\n");
    rig_wait("HELLO SAM");
    CHECK_TEXT(rig_row(24), "HELLO SAM");
    CHECK_TEXT(rig_row(25), "");
    rig_type("a\r");
    rig_wait("610D");
    CHECK_TEXT(rig_row(24), "");
}

TEST(hp125_an_error_holds_the_cpu_only_when_it_needs_the_tpu)
{
    run(" ld de,text\n ld b,123\n call hp\n ld a,1\n ld (6000h),a\n xor a\n call putc\n ld a,2\n ld "
        "(6000h),a\n"
        " call getc\n call puthex\n jp 0\ntext: db 12,0,'***',27,'&dBOops',0\n");
    rig_wait("Press RETURN to clear");
    CHECK_TEXT(rig_row(24), "***Oops");
    CHECK(rig_lit(3 * 9, 24 * 15, 9, 15) > 9 * 15 / 2);
    rig_type("x");
    CHECK_EQ(rig_ram(NULL)[0x6000], 1);
    rig_type("\ry");
    rig_wait("\n79");
    CHECK_EQ(rig_ram(NULL)[0x6000], 2);
}

TEST(hp125_the_cpu_runs_on_through_a_pause)
{
    rig_start(program("TEST.COM", " call getc\n call say\n db 27,'@',0\n ld a,1\n ld (6000h),a\n"
                                  " call say\n db 'after',0\n"),
              "machine=hp125 terminal=native speed=16x");
    rig_wait("A>TEST");
    rig_type(" ");
    rig_run(45);
    CHECK_EQ(rig_ram(NULL)[0x6000], 1);
    RIG_CHECK(!rig_shows("after"));
    rig_run(20);
    RIG_CHECK(rig_shows("after"));
}

TEST(hp125_chaining_runs_a_command_line)
{
    start_disc((TestFile[]){program_file("FIRST.COM", " ld de,line\n ld b,122\n call hp\n call 0\n"
                                                      "line: db 19,'PIP NEW.TXT=OLD.TXT'\n"),
                            {"OLD.TXT", "Copied by a chain\r\n\032", 0, 0},
                            {0}});
    rig_wait("A>");
    rig_command("FIRST", "A>PIP NEW.TXT=OLD.TXT");
    rig_wait("OLD.TXT\n\nA>");
    rig_command("TYPE NEW.TXT", "Copied by a chain");
}

TEST(hp125_a_memory_file_reaches_the_son_but_not_the_grandson)
{
    start_disc(
        (TestFile[]){program_file("FATHER.COM", " ld de,5000h\n ld b,119\n call hp\n ld de,line\n ld b,122\n"
                                                " call hp\n jp 0\nline: db 6,'SON ab'\n"),
                     program_file("SON.COM", " ld a,(82h)\n call putc\n ld b,113\n call show\n"),
                     program_file("UNDO.COM", " ld de,5000h\n ld b,119\n call hp\n ld b,113\n call show\n"
                                              " ld de,0\n ld b,119\n call hp\n ld b,113\n call show\n"),
                     {0}});
    rig_wait("A>");
    rig_command("FATHER", "a5000");
    rig_command("SON X", "X0001");
    rig_command("UNDO", "5000 0001");
}

TEST(hp125_welcome_runs_at_each_boot_but_not_after_itself)
{
    start_disc((TestFile[]){program_file("WELCOME.COM", " call say\n db 'Greetings',0\n"),
                            program_file("OTHER.COM", " call say\n db 'Other',0\n"),
                            {0}});
    rig_wait("Greetings\nA>");
    CHECK_EQ(times_shown("Greetings"), 1);
    rig_command("OTHER", "Other\nA>WELCOME\nGreetings\nA>");
    CHECK_EQ(times_shown("Greetings"), 2);
    rig_type("\3");
    rig_run(30);
    CHECK_EQ(times_shown("Greetings"), 3);
}

TEST(hp125_with_no_welcome_each_boot_comes_to_the_prompt)
{
    start_disc(
        (TestFile[]){program_file("WARM.COM", " call say\n db 'Warm',0\n"),
                     program_file("CHAIN.COM", " ld de,0\n ld b,122\n call hp\n call say\n db 'Chain',0\n"),
                     program_file("BACK.COM", " call say\n db 'Back',0\n ret\n"),
                     {0}});
    rig_wait("the others.\n\nA>");
    rig_command("WARM", "Warm\nA>");
    rig_command("CHAIN", "Chain\nA>");
    rig_command("BACK", "Back\nA>");
}

TEST(hp125_only_the_printer_listens_on_the_hpib)
{
    run(" ld d,5\n ld e,'X'\n ld b,118\n call hp\n call puthex\n ld d,1\n ld e,'Y'\n ld b,118\n call hp\n"
        " call puthex\n");
    rig_wait("0100");
    RIG_CHECK(rig_printed()[0] == 'Y');
}

TEST(hp125_each_list_device_of_the_iobyte_prints)
{
    run(" ld a,(3)\n call puthex\n ld e,'a'\nnext: push de\n ld c,5\n call 5\n pop de\n inc e\n"
        " ld a,(3)\n add a,40h\n ld (3),a\n jr nc,next\n call 0e22dh\n call puthex\n");
    rig_wait("00FF");
    CHECK(strncmp(rig_printed(), "abcd", 4) == 0);
}

TEST(hp125_port1_maps_the_reader_and_the_punch)
{
    rig_serial_input("From afar\r\n", 11);
    rig_start(NULL, "machine=hp125 serial=files");
    rig_wait("A>");
    rig_command("PIP CON:=RDR:", "RDR:\n\nA>");
    CHECK(strstr(rig_messages(), "PORT1"));
    rig_command("PORT1 NOW", "Use PORT1 or PORT1 OFF");
    rig_command("PORT1", "mapped to port 1");
    rig_command("PIP PUN:=RDR:", "PUN:=RDR:\n\nA>");
    CHECK(strncmp((const char *)rig_serial_output().bytes, "From afar\r\n", 11) == 0);
    rig_command("PORT1 OFF", "not mapped");
    rig_press(KEY_F1 + 8, 0);
    rig_press(KEY_F1 + 7, 0);
    rig_wait("TERMINAL CONFIGURATION");
}

TEST(hp125_reader_and_punch_carry_eight_bits)
{
    uint8_t bytes[256];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(255 - i);
    rig_serial_input(bytes, sizeof bytes);
    rig_start(program("TEST.COM",
                      " ld b,115\n call hp\n call say\n db 27,'&i10s16d2M',27,'&i0s25d2M',0\n"
                      "next: ld b,112\n call hp\n cp 0\n jr z,next\n call 0e215h\n push bc\n ld c,b\n"
                      " call 0e212h\n pop af\n or a\n jr nz,next\n"
                      " ld b,112\n call show\n ld c,3\n call 5\n call puthex\n"),
              "machine=hp125 terminal=native serial=files");
    rig_wait("0000 1A");
    Blob punched = rig_serial_output();
    CHECK_EQ(punched.size, sizeof bytes);
    CHECK(memcmp(punched.bytes, bytes, sizeof bytes) == 0);
}

static void expect_fault(const char *command, const char *message)
{
    rig_command(command, "Press RETURN to clear");
    CHECK_TEXT(rig_row(24), message);
    rig_type("\r");
    rig_run(30);
    RIG_CHECK(!rig_shows(message));
}

TEST(hp125_disc_faults_have_the_messages_of_appendix_e)
{
    Volume volume = make_volume(
        &hp_format_82901,
        (TestFile[]){{"BAD.TXT", "Worn", 0, 0},
                     program_file("LOCK.COM", " ld c,28\n call 5\n ld de,5ch\n ld c,22\n call 5\n"),
                     program_file("KEEP.COM", " ld hl,65h\n set 7,(hl)\n ld de,5ch\n ld c,30\n call 5\n"),
                     {0}});
    spoil_sector(&volume, 2, 0, 0, SECTOR_BAD_CRC);
    rig_start(write_imd_image("disc.imd", &volume), NULL);
    rig_wait("A>");
    rig_type("TYPE BAD.TXT\r");
    rig_wait("**DISC RETRY #9 (Read error on drive A).");
    rig_type("\r");
    expect_fault("TYPE BAD.TXT", "**Sector read/write error on drive A.");
    expect_fault("DIR H:", "**Disc select on drive H failed.");
    expect_fault("DIR J:", "**Disc select on drive J failed.");
    expect_fault("LOCK NEW", "**Write to R/O disc error on drive A.");
    rig_command("KEEP LOCK.COM", "A>");
    expect_fault("ERA LOCK.COM", "**Write to R/O file error on drive A.");
    rig_command("DIR", "LOCK     COM");
}

TEST(hp125_a_write_protected_disc_has_its_message)
{
    Volume volume = make_volume(&hp_format_82901, (TestFile[]){{"KEPT.TXT", "text", 0, 0}, {0}});
    rig_start(write_imd_image("disc.imd", &volume), "write_protect=enabled");
    rig_wait("A>");
    expect_fault("ERA KEPT.TXT", "**Write to write-protected disc error in drive A.");
    rig_command("DIR", "KEPT     TXT");
}

/* Prints SPT and OFF, where SECTRAN puts sector 1 with its table in HL as the manual has it, and the first
 * name in the directory, read by the BIOS. */
static const char disc_probe[] =
    " ld c,0\n call 0e21bh\n ld e,(hl)\n inc hl\n ld d,(hl)\n push de\n ld de,9\n add hl,de\n"
    " ld e,(hl)\n inc hl\n ld d,(hl)\n push de\n pop ix\n ld a,(ix)\n call puthex\n ld a,(ix+13)\n call "
    "puthex\n"
    " ld c,(ix+13)\n ld b,0\n call 0e21eh\n pop hl\n push hl\n ld de,100h\n ld bc,1\n call 0e230h\n ld a,l\n "
    "call puthex\n"
    " pop de\n ld hl,100h\n ld bc,0\n call 0e230h\n ld b,h\n ld c,l\n call 0e221h\n ld bc,6000h\n call "
    "0e224h\n call "
    "0e227h\n"
    " xor a\n ld (6006h),a\n ld hl,6001h\n call puts\n";

TEST(hp125_each_disc_through_the_bios)
{
    static const struct {
        const DiskFormat *format;
        const char *file, *wanted;
    } discs[] = {{&hp_format_82901, "a.img", "200301PROBE"},
                 {&hp_format_9121, "b.img", "200301PROBE"},
                 {&hp_format_9895, "c.img", "3C0201PROBE"},
                 {&hp_format_9895_spared, "d.hpi", "3C0201PROBE"},
                 {&format_ibm_3740, "e.img", "1A0207PROBE"}};
    const TestFile files[] = {program_file("PROBE.COM", disc_probe), {0}};
    for (size_t i = 0; i < COUNT(discs); i++) {
        Volume volume = make_volume(discs[i].format, files);
        rig_start(write_raw_image(discs[i].file, &volume),
                  discs[i].format == &format_ibm_3740 ? "machine=hp125" : NULL);
        rig_wait("HP 125");
        rig_command("PROBE", discs[i].wanted);
    }
}

TEST(hp125_eight_drives)
{
    const char *playlist = "";
    for (int i = 0; i < 8; i++) {
        Volume volume = make_volume(i % 2 ? &hp_format_9895 : &hp_format_82901,
                                    (TestFile[]){{test_format("DISC%d.TXT", i), "text", 0, 0}, {0}});
        playlist = test_format("%s%s\n", playlist, write_imd_image(test_format("disc%d.imd", i), &volume));
    }
    rig_start(write_text("set.m3u", playlist), NULL);
    rig_wait("A>");
    rig_command("DIR H:", "H: DISC7");
    rig_command("DIR C:", "C: DISC2");
}

TEST(hp125_a_hard_reset_boots_again_without_rerunning_the_program)
{
    run(" call say\n db 'Going',0\n call getc\n call say\n db 27,'E','Never',0\n");
    rig_wait("Going");
    rig_type(" ");
    rig_run(60);
    RIG_CHECK(rig_shows("HP 125") && !rig_shows("Going"));
    rig_command("DIR", "TEST     COM");
}

TEST(hp125_load_op_sys_ends_a_program_that_hangs)
{
    run(" call say\n db 'Stuck',27,'&jA',0\n di\n halt\n");
    rig_wait("LOAD");
    rig_press(KEY_F1 + 5, 0);
    rig_wait("StuckWarmboot");
    rig_command("DIR", "TEST     COM");
}

TEST(hp125_the_screen_fills_at_about_the_real_rate)
{
    run(" call getc\n ld hl,1900\nnext: push hl\n ld e,'#'\n ld c,2\n call 5\n pop hl\n dec hl\n ld a,h\n or "
        "l\n"
        " jr nz,next\n");
    rig_wait("A>TEST");
    rig_type(" ");
    rig_run(60);
    RIG_CHECK(times_shown("#") > 960 && times_shown("#") < 1600);
}

TEST(hp125_an_opening_reset_or_self_test_is_the_machines_own)
{
    rig_start(program("TEST.COM", " call say\n db 'Going',27,'E',0\n"), "machine=hp125");
    rig_run(120);
    RIG_CHECK(rig_shows("the others.\n\nA>") && !rig_shows("Going") && !rig_shows("Never"));
    rig_start(program("TEST.COM", " call say\n db 27,'x',0\n"), "machine=hp125");
    rig_wait("*Port1 error");
}

TEST(hp125_an_h19_program_does_not_reset_it)
{
    RIG_PRINT("machine=hp125", "\033x5\033E\033pab\r\ncd\033q\033Y%*there");
    rig_expect_at(5, 10, "there");
    rig_expect_at(1, 0, "cd");
    CHECK(rig_lit(0, 15, 18, 15) > 18 * 15 / 2);
}

TEST(hp125_demo_and_keys)
{
    rig_start(NULL, "machine=hp125");
    rig_wait("A>");
    rig_loudness();
    rig_command("DEMO", "PREVIOUS");
    CHECK(rig_loudness() > 1000);
    rig_press(KEY_F1 + 2, 0);
    rig_wait("rolled off");
    rig_press(KEY_F1 + 3, 0);
    rig_wait("five pages");
    rig_press(KEY_F1 + 1, 0);
    rig_wait("Ctrl+Shift+F12");
}

TEST(hp125_configuration_is_kept_among_the_saves)
{
    rig_start(NULL, "machine=hp125");
    rig_wait("A>");
    rig_press(KEY_F1 + 8, 0);
    rig_press(KEY_F1 + 7, 0);
    rig_type("\t ");
    rig_press(KEY_F1, 0);
    rig_run(10);
    rig_restart();
    rig_wait("A>");
    rig_type("shout");
    rig_wait("A>SHOUT");
}

TEST(hp125_states_replay_through_sequences_messages_and_disc_work)
{
    start_disc((TestFile[]){program_file("BUSY.COM",
                                         " ld b,12\nnext: push bc\n call say\n"
                                         " db 27,'&f2k0a5d3LLabelabc',27,'&a+1r+3C',27,'&dBtext',0\n"
                                         " ld de,5ch\n ld c,19\n call 5\n ld de,5ch\n ld c,22\n call 5\n"
                                         " pop bc\n djnz next\n call say\n db 27,'&jB',27,'@',0\n"
                                         " ld de,text\n ld b,123\n call hp\n jp 0\ntext: db 4,1,'Done'\n"),
                            {0}});
    rig_wait("A>");
    rig_type("BUSY NEW\r");
    check_replays_from(12, 7, 200);
    CHECK_TEXT(rig_row(24), "Done");
}

TEST(hp125_random_programs_leave_a_machine_that_resets)
{
    Random random = {9};
    for (int round = 0; round < 6; round++) {
        /* Extended calls with random arguments, and then noise. */
        uint8_t code[4096];
        random_fill(&random, code, sizeof code);
        for (uint8_t *at = code; at < code + 900; at += 9)
            memcpy(at, (uint8_t[]){0x01, 0xFF, (uint8_t)(112 + at[2] % 16), 0x11, at[4], at[5], 0xCD, 5, 0},
                   9);
        rig_start(write_file("NOISE.COM", code, sizeof code), "machine=hp125 speed=2x");
        for (int i = 0; i < 20; i++)
            rig_type("\r");
        rig_press(KEY_F1 + 11, KEY_SHIFT | KEY_CTRL);
        rig_run(15);
        rig_wait("Warmboot on the HP 125");
    }
}
