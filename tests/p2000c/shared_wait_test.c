/* The pause of both processors, against the same machine that never looks for one. */
#include "machines/p2000c/board.h"
#include "machines/p2000c/formats.h"
#include "tests/p2000c/philips.h"
#include "tests/support/replay.h"

static P2000c *machine(void)
{
    return (P2000c *)(void *)(rig_ram(NULL) - offsetof(P2000c, ram));
}

static void never_pause(void)
{
    machine()->wait.look_at = UINT64_MAX;
}

static uint32_t paused_frames(uint32_t frames)
{
    uint32_t count = 0;
    for (uint32_t frame = 0; frame < frames; frame++) {
        rig_run(1);
        count += machine()->copower.paused;
    }
    return count;
}

/* Instructions for each processor's loop, and for the Z80's tick. */
typedef struct Extras {
    const char *z80, *i8088, *tick;
} Extras;

enum { RESULTS = 0x8010 };

/* As under MS-DOS, the 8088 asks for a key over and over. It answers each with the next letter, which the Z80
 * shows. */
static const char *pair_disk(Extras extras)
{
    assemble_8086("8088.bin", test_format(" org 9000h\n xor ax,ax\n mov ds,ax\n mov sp,8000h\n"
                                          "ask: mov [cs:8001h],al\n mov byte [cs:8002h],1\n out 0,al\n"
                                          "busy: cmp byte [cs:8002h],0\n jne busy\n call work\n"
                                          " mov al,[cs:8001h]\n cmp al,1\n sbb al,-1\n jmp ask\n"
                                          "work:\n%s\n ret\n",
                                          extras.i8088));
    Blob code = read_file(assemble_z80(
        "system.bin",
        test_format(
            " org 0d600h\n jp start\n db 80h,10h,2,0e0h\n"
            "start: ld hl,code\n ld de,9000h\n ld bc,200h\n ldir\n ld hl,far\n ld de,0fff0h\n ld c,5\n ldir\n"
            " ld hl,called\n ld (0ffdch),hl\n ld hl,tick\n ld (0ffbch),hl\n"
            " ld a,0c7h\n out (26h),a\n ld a,1\n out (26h),a\n inc a\n out (31h),a\n"
            "idle: call work\n ld hl,8000h\n srl (hl)\n jr nc,idle\n"
            " ld a,3\n out (31h),a\n ld a,(8001h)\n ld c,a\n or a\n call nz,0f60ch\n"
            " call 0f606h\n call nz,0f609h\n ld (8001h),a\n xor a\n ld (8002h),a\n"
            " ld a,2\n out (31h),a\n jr idle\n"
            "called: push hl\n ld hl,8000h\n ld (hl),1\n pop hl\n ei\n reti\n"
            "work:\n%s\n ret\ntick: push af\n%s\n pop af\n ret\n"
            "far: db 0eah,0,90h,0,0f0h\ncode: incbin \"8088.bin\"\n",
            extras.z80, extras.tick)));
    Volume volume = make_volume(&p2c_format_640k, NULL);
    put_system_tracks(&volume, code.bytes, code.size);
    return write_raw_image("pair.flp", &volume);
}

static void start_pair(const char *disk, bool may_pause, const char *options)
{
    rig_start(disk, test_format("system=original p2000c_board=copower %s", options));
    if (!may_pause)
        never_pause();
    rig_run(50);
}

TEST(p2000c_shared_wait_is_paused_and_loses_no_key)
{
    Random random = {3};
    for (uint32_t round = 0; round < 8; round++) {
        const char *disk = pair_disk((Extras){test_format(" ds %u", random_below(&random, 40)),
                                              test_format(" times %u nop", random_below(&random, 300)), ""});
        const char *screens[2];
        for (int may_pause = 0; may_pause < 2; may_pause++) {
            start_pair(disk, may_pause, round % 2 ? "speed=2x" : "");
            screens[may_pause] = "";
            for (const char *key = "V`qlanns"; *key; key++) {
                rig_type(test_format("%c", *key));
                screens[may_pause] = test_format("%s%s", screens[may_pause], rig_screen());
            }
            RIG_CHECK(rig_shows("IPL\nWarmboot"));
            rig_run(20);
            CHECK_EQ(paused_frames(10), may_pause ? 10 : 0);
        }
        CHECK_TEXT(screens[1], screens[0]);
    }
}

TEST(p2000c_shared_wait_sees_what_a_tick_does)
{
    static const Extras cases[] = {
        /* The 8088 counts the changes of a bit of the clock. */
        {"",
         " mov al,[cs:0ffc0h]\n and al,16\n cmp al,[100h]\n je same\n mov [100h],al\n inc byte "
         "[cs:8010h]\nsame:",
         ""},
        /* The tick counts the signs of life that the loop leaves. */
        {" ld a,1\n ld (8003h),a", "", " ld hl,8003h\n srl (hl)\n ld a,(8010h)\n adc a,0\n ld (8010h),a"},
        /* The tick interrupts the 8088, which counts. */
        {"", " mov word [100h],count\n mov [102h],cs\n sti\n ret\ncount: inc byte [cs:8010h]\n iret",
         " ld a,40h\n out (30h),a"},
        /* Now and then the tick waits for the 8088. */
        {"", "spin: mov byte [cs:8003h],0\n jmp spin",
         " ld a,(0ffc0h)\n and 15\n jr nz,done\n ld hl,8003h\n inc (hl)\nhold: cp (hl)\n jr nz,hold\n"
         " ld l,10h\n inc (hl)\ndone:"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *disk = pair_disk(cases[i]);
        uint8_t counts[2];
        for (int may_pause = 0; may_pause < 2; may_pause++) {
            start_pair(disk, may_pause, "speed=2x");
            CHECK_EQ(paused_frames(80) > 0, may_pause);
            counts[may_pause] = rig_ram(NULL)[RESULTS];
        }
        CHECK(counts[0] >= 5);
        CHECK_EQ(counts[1], counts[0]);
    }
}

TEST(p2000c_shared_wait_leaves_a_working_pair_exactly_as_it_runs)
{
    static const Extras cases[] = {{"", " inc word [100h]", ""},
                                   {" ld hl,(8010h)\n inc hl\n ld (8010h),hl", "", ""},
                                   {" ld a,r\n xor a", "", ""},
                                   {" in a,(24h)\n xor a", "", ""}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *disk = pair_disk(cases[i]);
        Blob states[2];
        for (int may_pause = 0; may_pause < 2; may_pause++) {
            start_pair(disk, may_pause, "");
            CHECK_EQ(paused_frames(20), 0);
            CHECK_EQ(machine()->wait.misses > 0, may_pause);
            machine()->wait = (P2cSharedWait){0};
            states[may_pause] = rig_save();
        }
        CHECK(!memcmp(states[0].bytes, states[1].bytes, states[0].size));
    }
}

TEST(p2000c_shared_wait_replays_and_notices_a_poke)
{
    start_pair(pair_disk((Extras){" ld a,(8003h)\n ld (8010h),a", "", ""}), true, "");
    rig_type("a");
    check_replays_from(4, 1, 20);
    CHECK_EQ(paused_frames(1), 1);
    check_replay(5);
    rig_ram(NULL)[0x8003] = 7;
    rig_run(1);
    CHECK_EQ(rig_ram(NULL)[RESULTS], 7);
}

/* Returns every screen on the way, and leaves the saves in the folder. */
static const char *use_ms_dos(bool may_pause, const char *folder)
{
    static const char *const lines[] = {"TIME 10\r",      "FORMAT B:\r", " ",        "N\r", "COPY CON B:A\r",
                                        "text\032\r",     "DEBUG\r",     "U0:500\r", "Q\r", "DIR\r",
                                        "TYPE B:A >PRN\r"};
    philips_boot_ms_dos(philips("msdos.flp"), disk_with_note("b.flp", &p2c_format_640k), NULL);
    const char *screens = "";
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        if (!may_pause) {
            machine()->copower.paused = false;
            never_pause();
        }
        rig_type(lines[i]);
        rig_run(400);
        CHECK_EQ(paused_frames(10), may_pause ? 10 : 0);
        screens = test_format("%s%s", screens, rig_screen());
    }
    rig_command("TIME", "Current time is 10.01.");
    rig_stop();
    run_command("mv saves %s", folder);
    return screens;
}

MEDIA_TEST(p2000c_shared_wait_changes_nothing_under_ms_dos)
{
    rig_rom("p2000c_ipl.bin", philips("ipl.bin"));
    const char *screens = use_ms_dos(false, "running");
    CHECK_TEXT(use_ms_dos(true, "pausing"), screens);
    run_command("diff -r running pausing");
}
