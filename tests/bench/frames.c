/* Host instructions in a frame. */
#include "tests/bench/bench.h"

#include <stdio.h>

enum { IDLE_FRAMES = 600 };

static double instructions_a_frame(const char *label, uint32_t frames)
{
    begin_count();
    rig_run(frames);
    return end_count(label) / frames;
}

static void count_idle_frames(const char *name)
{
    static const char *const speeds[] = {"1x", "16x", "256x"};
    for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++) {
        rig_set(test_format("speed=%s drive_volume=50 focus_advice=enabled", speeds[i]));
        const char *label = test_format("%s at %s", name, speeds[i]);
        print_figure(label, instructions_a_frame(label, IDLE_FRAMES), AT_MOST, 60000);
    }
}

/* Here two processors poll each other. */
static void count_idle_ms_dos(const char *name, bool with_rom)
{
    const char *rom = optional_media("p2000c/ipl.bin"), *cpm = optional_media("p2000c/copower-cpm.flp"),
               *other = optional_media("p2000c/system.img"),
               *dos = optional_media("p2000c/copower-msdos.imd");
    if ((with_rom && !rom) || !cpm || !other || !dos || !is_picked(name))
        return;
    remove(RIG_SYSTEM "/p2000c_ipl.bin");
    if (with_rom)
        rig_rom("p2000c_ipl.bin", rom);
    rig_start(write_text("set.m3u", test_format("%s\n%s\n%s\n", cpm, other, dos)),
              "system=original p2000c_board=copower");
    rig_wait("A>");
    rig_command("MSBOOT", "Insert MS-DOS Disk");
    rig_swap_disk(2);
    rig_command("", "Enter new date:");
    rig_command("", "Enter new time:");
    rig_command("", "A>");
    count_idle_frames(name);
}

TEST(bench_idle)
{
    begin_table("Host instructions in a frame at an idle prompt");
    for (const Setup *setup = bench_setups(); setup->machine; setup++) {
        if (setup->on_8088)
            continue;
        setup_start(setup, NULL);
        count_idle_frames(setup_name(setup));
    }
    count_idle_ms_dos("p2000c MS-DOS rom", true);
    count_idle_ms_dos("p2000c MS-DOS", false);
    end_table();
}

static void count_scrolling(const Setup *setup, const char *source, const char *label)
{
    enum { FRAMES = 120, FRAMES_TO_FILL = 240 };
    setup_start(setup, (TestFile[]){bench_program("SCROLL", source, setup->on_8088), {0}});
    rig_command("SCROLL", "ABCDEF");
    rig_run(FRAMES_TO_FILL);
    RIG_CHECK(!rig_shows("SCROLL") && !rig_shows("44;3"));
    uint64_t duplicates = rig_frontend()->duped_frames;
    print_figure(label, instructions_a_frame(label, FRAMES), AT_MOST, 1500000);
    CHECK(rig_frontend()->duped_frames - duplicates < FRAMES / 2);
}

TEST(bench_scrolling)
{
    begin_table("Host instructions in a frame of scrolling at 1x");
    for (const Setup *setup = bench_setups(); setup->machine; setup++) {
        count_scrolling(setup, setup->on_8088 ? "scroll_8088.asm" : "scroll_z80.asm", setup_name(setup));
        if (!setup->on_8088 && !setup->system)
            count_scrolling(setup, "scroll_ansi.asm",
                            test_format("%s, as ANSI in colours", setup_name(setup)));
    }
    end_table();
}
