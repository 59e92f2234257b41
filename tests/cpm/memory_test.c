/* The two memory maps, and the BIOS under a program that replaces the rest of the system. */
#include "core/base/bytes.h"
#include "machines/elzet80/formats.h"
#include "tests/cpm/probe.h"
#include "tests/support/replay.h"

static const struct {
    const char *id;
    uint16_t standard, large; /* the BDOS entry */
} z80_machines[] = {{"p2000c", 0xE806, 0xF806},
                    {"superbrain2", 0xD006, 0xE206},
                    {"hp125", 0xD406, 0xF806},
                    {"elzet80", 0xCC06, 0xF206}};

enum { BDOS_POINTER = 6, TPA = 0x100 };

static const char show_top[] = " ld a,'<'\n call putc\n ld a,(7)\n call puthex\n ld a,(6)\n call puthex\n"
                               " ld a,'>'\n call putc\n";

/* Overwrites all from its own end up to the BDOS, and then still makes a file. */
static const char use_it_all[] =
    " ld sp,stack\n ld hl,(6)\n ld l,0\n ld de,last+1\n or a\n sbc hl,de\n ld b,h\n ld c,l\n ld hl,last\n "
    "ldir\n"
    " ld c,22\n ld de,fcb\n call 5\n ld c,21\n ld de,fcb\n call 5\n ld c,16\n ld de,fcb\n call 5\n jp 0\n"
    "fcb: db 0,'MADE       '\n ds 24\n ds 64\nstack:\nlast equ 1000h\n";

static TestFile program(const char *name, const char *source, size_t size)
{
    Blob code = read_file(rig_program("p.com", source));
    uint8_t *bytes = test_alloc(size > code.size ? size : code.size);
    memset(bytes, 0x76, size);
    memcpy(bytes, code.bytes, code.size);
    return (TestFile){name, bytes, size > code.size ? size : code.size, 0};
}

/* Its start-up code is laid out as that of version 3, or else as that of version 1. */
static TestFile turbo_program(const char *name, uint32_t top, bool version_3)
{
    return program(name,
                   test_format(" jp patch\n dw %u\npatch: jp start\nstart: ld sp,100h\n ld hl,%u\n%s ld "
                               "bc,0ff00h\n call go\n"
                               "go: ld sp,stack\n%s%s",
                               version_3 ? 0xABCDU : 0x1234U, top - 0x80, version_3 ? "" : " ld de,0b8h\n",
                               show_top, use_it_all),
                   0);
}

static void start(const TestFile *files, const char *machine, const char *options)
{
    rig_stop();
    run_command("rm -rf saves");
    rig_start(write_zip("files.zip", files), test_format("machine=%s speed=8x %s", machine, options));
    rig_wait("A>");
}

static void expect_top(const char *command, uint16_t top)
{
    rig_command(command, test_format("<%04X>\nA>", top));
}

TEST(cpm_memory_option_moves_the_system_from_the_next_program_on)
{
    const TestFile files[] = {program("ALL.COM", test_format("%s%s", show_top, use_it_all), 0), {0}};
    for (size_t i = 0; i < COUNT(z80_machines); i++) {
        start(files, z80_machines[i].id, "memory=large");
        CHECK_EQ(guest_word(BDOS_POINTER), z80_machines[i].large);
        expect_top("ALL", z80_machines[i].large);
        rig_command("STAT MADE", "   1 ");
        rig_set("memory=standard");
        expect_top("ALL", z80_machines[i].standard);
        rig_set("memory=large");
        expect_top("ALL", z80_machines[i].large);
        rig_command("DIR", "ALL      COM");
    }
}

TEST(cpm_memory_grows_for_a_large_program_and_shrinks_after_it)
{
    const char *source = test_format("%s jp 0\n", show_top);
    for (size_t i = 0; i < COUNT(z80_machines); i++) {
        size_t below_ccp = z80_machines[i].standard - 0x806U - TPA - RECORD_SIZE;
        size_t below_large_bdos = z80_machines[i].large - 6U - TPA - RECORD_SIZE;
        const TestFile files[] = {program("FITS.COM", source, below_ccp),
                                  program("LARGE.COM", source, below_ccp + 1),
                                  program("LARGEST.COM", test_format("%s ret\n", show_top), below_large_bdos),
                                  program("HUGE.COM", source, below_large_bdos + 1),
                                  {0}};
        start(files, z80_machines[i].id, "");
        expect_top("LARGE", z80_machines[i].large);
        CHECK_EQ(guest_word(BDOS_POINTER), z80_machines[i].standard);
        expect_top("LARGEST", z80_machines[i].large);
        rig_command("HUGE", "BAD LOAD\nA>");
        expect_top("FITS", z80_machines[i].standard);
        rig_set("memory=standard");
        rig_command("LARGE", "BAD LOAD\nA>");
    }
}

TEST(cpm_memory_grows_for_turbo_pascal_only_as_its_start_up_code_asks)
{
    start((const TestFile[]){turbo_program("LOW.COM", 0xE806, true),
                             turbo_program("HIGH.COM", 0xE807, true),
                             turbo_program("OLD.COM", 0xEC00, false),
                             {0}},
          "p2000c", "");
    expect_top("HIGH", 0xF806);
    expect_top("LOW", 0xE806);
    expect_top("OLD", 0xF806);
}

TEST(cpm_memory_stays_put_under_a_resident_program)
{
    static const char stay[] = " ld hl,(6)\n ld (0c001h),hl\n ld a,0c3h\n ld (0c000h),a\n"
                               " ld hl,0c000h\n ld (6),hl\n ret\n";
    start((const TestFile[]){program("STAY.COM", stay, 0), turbo_program("HIGH.COM", 0xF000, true), {0}},
          "p2000c", "");
    rig_command("STAY", "\nA>");
    expect_top("HIGH", 0xC000);
}

TEST(cpm_memory_states_replay_across_a_change_of_map)
{
    start((const TestFile[]){program("LARGE.COM", test_format("%s jp 0\n", show_top), 0xF000), {0}}, "p2000c",
          "speed=1x");
    rig_type("LARGE\r");
    check_replays_from(6, 8, 90);
    rig_wait("<F806>\nA>");
}

TEST(cpm_memory_the_elzets_patches_move_with_its_bios)
{
    enum { INIL = 0xDAD3 };
    start((const TestFile[]){turbo_program("HIGH.COM", 0xF000, true), {0}}, "elzet80", "");
    memcpy(guest(INIL), "\2ok", 3);
    expect_top("HIGH", 0xF206);
    CHECK(memcmp(guest(INIL), "\2ok", 3) == 0);
    rig_wait("A:          00"); /* the status line, which the other strings draw */
}

/* Wipes memory up to the BIOS, reads the record that `sector` names on the directory's track through the BIOS
 * alone, and shows the result, the DPB's SPT and the first name. */
static const char *own_bdos(const char *sector)
{
    return test_format(
        " ld sp,2000h\n ld hl,(1)\n ld l,0\n ld de,-4001h\n add hl,de\n ld b,h\n ld c,l\n"
        " ld hl,4000h\n ld de,4001h\n ld (hl),76h\n ldir\n ld c,0\n ld e,c\n ld a,27\n call bios\n"
        " ld e,(hl)\n inc hl\n ld d,(hl)\n push de\n ld de,9\n add hl,de\n ld e,(hl)\n inc hl\n ld d,(hl)\n"
        " push de\n pop ix\n ld c,(ix+13)\n ld b,0\n ld a,30\n call bios\n"
        " pop de\n ld bc,%s\n ld a,48\n call bios\n ld b,h\n ld c,l\n ld a,33\n call bios\n"
        " ld bc,3000h\n ld a,36\n call bios\n ld a,39\n call bios\n call puthex\n"
        " ld a,(ix+0)\n call puthex\n xor a\n ld (3009h),a\n ld hl,3001h\n call puts\n jp 0\n"
        "bios: ld hl,(1)\n ld l,a\n jp (hl)\n",
        sector);
}

TEST(cpm_memory_the_bios_and_its_tables_outlive_the_bdos)
{
    Volume volume =
        make_volume(&format_ibm_3740, (const TestFile[]){program("OWNBDOS.COM", own_bdos("0"), 0), {0}});
    for (size_t i = 0; i < 2 * COUNT(z80_machines); i++) {
        rig_start(write_imd_image("a.imd", &volume),
                  test_format("machine=%s memory=%s", z80_machines[i / 2].id, i % 2 ? "large" : "standard"));
        rig_wait("A>");
        rig_command("OWNBDOS", "001AOWNBDOS\nA>");
    }
}

TEST(cpm_memory_the_elzets_bios_asks_about_a_fault_without_the_bdos)
{
    Volume volume =
        make_volume(&elzet_format_8_ss, (const TestFile[]){program("OWNBDOS.COM", own_bdos("99"), 0), {0}});
    rig_start(write_imd_image("a.imd", &volume), "machine=elzet80");
    rig_wait("A>");
    rig_command("OWNBDOS", "RETURN goes on");
    check_replay(5);
    rig_command("", "0040");
}

MEDIA_TEST(cpm_memory_nzcom_boots_on_every_z80_machine_in_both_maps)
{
    static const char *const names[] = {"NZCOM.COM", "NZCOM.LBR", "MKZCM.COM"};
    TestFile files[COUNT(names) + 2] = {program("TOP.COM", test_format("%s jp 0\n", show_top), 0)};
    for (size_t i = 0; i < COUNT(names); i++) {
        Blob file = read_file(media_path(test_format("wild/nzcom/%s", names[i])));
        files[i + 1] = (TestFile){names[i], file.bytes, file.size, 0};
    }
    for (size_t i = 0; i < 2 * COUNT(z80_machines); i++) {
        start(files, z80_machines[i / 2].id, i % 2 ? "memory=large" : "");
        rig_command("MKZCM NZCOM", "Selection");
        rig_type("S");
        rig_run(60);
        rig_command("NZCOM", "A0:SYSTEM>");
        rig_command("TOP;TOP", "06>\nA0:SYSTEM>");
        if (i % 2)
            continue; /* NZCPM takes the BDOS to be of its usual size */
        rig_command("NZCPM", "\nA>");
        expect_top("TOP", z80_machines[i / 2].standard);
    }
}
