/* Intertec's ROM and system, and Microsoft's BASIC. */
#include "core/base/bytes.h"
#include "core/disk/common_formats.h"
#include "machines/p2000c/formats.h"
#include "tests/superbrain2/support.h"

static const char *const systems[] = {SB "system=builtin speed=8x", SB "system=original speed=8x"};

static void install_rom(void)
{
    rig_rom("superbrain2_boot.bin", media_path("superbrain2/boot.bin"));
}

static const char *intertecs_disk(const TestFile *files)
{
    return sb_system_disk(&sb_format_qd, read_file(media_path("superbrain2/qd-system.bin")), files);
}

static void check_saving(const char *options)
{
    rig_start(intertecs_disk((TestFile[]){{"NOTE.TXT", "Kept on disk\r\n", 0, 0}, {0}}), options);
    rig_type("TYPE NOTE.TXT\r"); /* before the BIOS is there to listen */
    rig_wait("Kept on disk");
    RIG_CHECK(rig_shows("DOS VER 1.1"));
    rig_type("SAVE 20 A.COM\r");
    for (int round = 0; round < 12; round++)
        check_replay(7);
    rig_run(600);
    rig_command("DIR", "A        COM");
    rig_stop();
    Volume saved = read_image(find_save(RIG_SAVES, "*.imd"), &sb_format_qd);
    CHECK_EQ(volume_file(&saved, 0, "A.COM").size, 20 * 256);
}

MEDIA_TEST(superbrain2_original_system_saves_without_the_rom)
{
    check_saving(NULL);
}

MEDIA_TEST(superbrain2_original_system_saves_with_the_rom)
{
    install_rom();
    check_saving(NULL);
}

/* Each speed and frequency puts the interrupts at other points of the BIOS's start-up. */
MEDIA_TEST(superbrain2_original_system_boots_whatever_the_timing)
{
    static const int speeds[] = {1, 2, 4, 8, 16, 64, 256};
    enum { ROUNDS = 2 * COUNT(speeds) };
    Blob system = read_file(media_path("superbrain2/qd-system.bin"));
    for (int round = 0; round < 2 * ROUNDS; round++) {
        if (round == ROUNDS)
            install_rom();
        system.bytes[SB_PORT_A_SETTING] = round & 1 ? 0x60 : 0x20;
        rig_start(sb_system_disk(&sb_format_qd, system, NULL),
                  test_format("speed=%dx", speeds[round % ROUNDS / 2]));
        rig_wait("A>");
    }
}

MEDIA_TEST(superbrain2_rom_formats_a_track)
{
    install_rom();
    Blob program =
        read_file(rig_program("P.COM", " ld bc,400h\n ld de,40*256\n call 0de33h\n call puthex\n"
                                       " ld bc,100h\n ld de,40*256+10\n call 0de33h\n call puthex\n"
                                       " ld a,(0f7ffh)\n call puthex\n"
                                       " ld bc,200h\n ld de,40*256+3\n call 0de33h\n call puthex\n"
                                       " ld bc,100h\n ld de,41*256+1\n call 0de33h\n call puthex\n jr $\n"));
    Volume volume = make_volume(&sb_format_qd, (TestFile[]){{"P.COM", program.bytes, program.size, 0}, {0}});
    Blob system = read_file(media_path("superbrain2/qd-system.bin"));
    put_system_tracks(&volume, system.bytes, system.size);
    spoil_sector(&volume, 5, 1, 10, SECTOR_ABSENT);
    spoil_sector(&volume, 6, 1, 1, SECTOR_BAD_CRC);
    rig_start(write_imd_image("qd.imd", &volume), "speed=4x");
    rig_wait("A>");
    rig_command("P", "0000E50009");
}

static void under_both_systems(const char *listing, void (*check)(void))
{
    Volume source = read_image(media_path("p2000c/mbasic.img"), &p2c_format_640k);
    Blob basic = volume_file(&source, 0, "MBASIC.COM");
    CHECK(basic.bytes);
    const char *disk = intertecs_disk((TestFile[]){
        {"MBASIC.COM", basic.bytes, basic.size, 0}, {"P.BAS", test_format("%s\32", listing), 0, 0}, {0}});
    for (size_t index = 0; index < COUNT(systems); index++) {
        rig_start(disk, systems[index]);
        rig_wait("A>");
        rig_command("MBASIC P", "Ok");
        check();
    }
}

#define PLACE_CURSOR                                                                                         \
    "900 PRINT CHR$(11)\r\n910 PRINT CHR$(27);\"Y\";CHR$(CX+31);CHR$(CY+31);\r\n920 RETURN\r\n"

static void check_attributes(void)
{
    for (uint32_t row = 4; row <= 12; row += 2)
        rig_expect_at(row, 19, "Hello");
    uint32_t plain = sb_dots(4, 19), bright = sb_brightness(4, 19);
    CHECK(sb_dots(6, 19) == SB_CELL_DOTS - plain && sb_brightness(6, 19) == bright);
    CHECK(sb_dots(8, 19) == SB_CELL_DOTS - plain && sb_brightness(8, 19) < bright);
    CHECK(sb_dots(10, 19) == plain + SB_CELL_WIDTH && sb_brightness(10, 19) < bright);
    CHECK(sb_dots(12, 19) == plain + SB_CELL_WIDTH && sb_brightness(12, 19) == bright);
}

/* These take the steps of the examples in section 4 of the manual. */
MEDIA_TEST(superbrain2_basic_sets_attributes)
{
    under_both_systems("10 CY=20:E$=CHR$(27)+\"~\":PRINT CHR$(12)\r\n"
                       "20 CX=5:GOSUB 900:PRINT \"Hello\"\r\n"
                       "30 CX=7:GOSUB 900:PRINT E$;\"RHello\"\r\n"
                       "40 CX=9:GOSUB 900:PRINT E$;\"HHello\"\r\n"
                       "50 CX=11:GOSUB 900:PRINT E$;\"r\";E$;\"UHello\"\r\n"
                       "60 CX=13:GOSUB 900:PRINT E$;\"hHello\"\r\n"
                       "70 PRINT E$;\"N\":END\r\n" PLACE_CURSOR,
                       check_attributes);
}

static void check_positions(void)
{
    rig_expect_at(19, 29, "* 20, 30");
    rig_expect_at(4, 19, "* 5, 20");
}

MEDIA_TEST(superbrain2_basic_places_the_cursor)
{
    under_both_systems("10 PRINT CHR$(12)\r\n"
                       "20 CX=20:CY=30:GOSUB 900:PRINT \"* 20, 30\"\r\n"
                       "30 CX=5:CY=20:GOSUB 900:PRINT \"* 5, 20\"\r\n"
                       "40 PRINT CHR$(1);:END\r\n" PLACE_CURSOR,
                       check_positions);
}

static void check_time(void)
{
    RIG_CHECK(rig_shows("It is 17:42:00:"));
}

MEDIA_TEST(superbrain2_basic_reads_the_clock)
{
    under_both_systems("10 OUT &H3E,0:OUT &H37,1:OUT &H36,7:OUT &H35,4:OUT &H34,2:OUT &H3E,1\r\n"
                       "20 FOR I=6 TO 0 STEP -1\r\n"
                       "30 V=INP(&H31+I) AND &HF:IF V=15 THEN 30\r\n"
                       "40 T$=T$+MID$(STR$(V),2):IF I MOD 2=1 THEN T$=T$+\":\"\r\n"
                       "50 NEXT I:PRINT \"It is \";T$\r\n",
                       check_time);
}

static void check_pokes(void)
{
    rig_expect_at(12, 40, "#");
    rig_expect_at(23, 79, "$");
}

MEDIA_TEST(superbrain2_basic_pokes_the_screen)
{
    under_both_systems("10 PRINT CHR$(12);:FOR I=1 TO 23:PRINT \" \":NEXT I:PRINT \" \";CHR$(1);\r\n"
                       "20 POKE &HF800+1000,35:POKE &HF800+1919,36\r\n",
                       check_pokes);
}

MEDIA_TEST(superbrain2_built_in_system_lets_debuggers_use_rst_7)
{
    const char *const debuggers[] = {"DDT", "ZSID"};
    for (size_t index = 0; index < COUNT(debuggers); index++) {
        rig_start(media_path("p2000c/system.img"), SB);
        rig_wait("A>");
        rig_command(debuggers[index], "VERS");
        rig_type("F200,8000,0\r");
        rig_run(300);
        rig_command("G200,7000", "*7000");
    }
}

MEDIA_TEST(superbrain2_built_in_system_lets_turbo_pascal_use_rst_7)
{
    static const char source[] =
        "{$U+} var i,j:integer;\r\n"
        "begin j:=0; for i:=1 to 3000 do j:=j+i mod 7; writeln('sum=',j) end.\r\n\32";
    Blob turbo = read_file(media_path("cpm80/turbo-ansi/TURBO.COM"));
    Volume volume = make_volume(
        &sb_format_qd, (TestFile[]){{"TURBO.COM", turbo.bytes, turbo.size, 0}, {"U.PAS", source, 0, 0}, {0}});
    rig_start(write_imd_image("turbo.imd", &volume), "speed=4x");
    rig_wait("A>");
    rig_command("TURBO", "Include");
    rig_command("NWU", "Loading");
    rig_type("R");
    rig_wait("sum=8998");
}
