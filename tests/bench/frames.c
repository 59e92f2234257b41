/* Host instructions in a frame. These run under callgrind, which counts only within retro_run. */
#define _XOPEN_SOURCE 700
#include "tests/bench/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <valgrind/callgrind.h>

/* The profile is kept under the label. */
static double instructions_a_frame(const char *label, uint32_t frames)
{
    static const char heading[] = "\ntotals: ";
    static uint32_t dumps;
    CHECK(RUNNING_ON_VALGRIND && getenv("PROFILES"));
    CALLGRIND_START_INSTRUMENTATION;
    CALLGRIND_ZERO_STATS;
    rig_run(frames);
    CALLGRIND_DUMP_STATS;
    CALLGRIND_STOP_INSTRUMENTATION;
    const char *dump = test_format("%s/%d.%u", getenv("PROFILES"), (int)getpid(), ++dumps);
    const char *total = strstr((const char *)read_file(dump).bytes, heading);
    CHECK(total && rename(dump, test_format("%s/%s", getenv("PROFILES"), label)) == 0);
    double count = strtod(total + strlen(heading), NULL);
    CHECK(count > frames);
    return count / frames;
}

TEST(bench_idle)
{
    enum { FRAMES = 600 };
    static const char *const speeds[] = {"1x", "16x", "256x"};
    begin_table("Host instructions in a frame at an idle prompt");
    for (const Setup *setup = bench_setups(); setup->machine; setup++) {
        for (size_t i = 0; i < sizeof speeds / sizeof *speeds && !setup->on_8088; i++) {
            if (i == 0)
                setup_start(setup, NULL);
            rig_set(test_format("speed=%s drive_volume=50", speeds[i]));
            const char *label = test_format("%s at %s", setup_name(setup), speeds[i]);
            print_figure(label, instructions_a_frame(label, FRAMES), AT_MOST, 60000);
        }
    }
    end_table();
}

TEST(bench_scrolling)
{
    enum { FRAMES = 120, FRAMES_TO_FILL = 240 };
    begin_table("Host instructions in a frame of scrolling at 1x");
    for (const Setup *setup = bench_setups(); setup->machine; setup++) {
        const char *source = setup->on_8088 ? "scroll_8088.asm" : "scroll_z80.asm";
        setup_start(setup, (TestFile[]){bench_program("SCROLL", source, setup->on_8088), {0}});
        rig_command("SCROLL", "ABCDEF");
        rig_run(FRAMES_TO_FILL);
        RIG_CHECK(!rig_shows("SCROLL"));
        uint64_t duplicates = rig_frontend()->duped_frames;
        print_figure(setup_name(setup), instructions_a_frame(setup_name(setup), FRAMES), AT_MOST, 1500000);
        CHECK(rig_frontend()->duped_frames - duplicates < FRAMES / 2);
    }
    end_table();
}
