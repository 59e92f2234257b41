#define _XOPEN_SOURCE 700
#include "tests/bench/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#include <valgrind/callgrind.h>

static uint32_t missed;

const char *optional_media(const char *name)
{
    const char *folder = getenv("MEDIA");
    if (!folder || !*folder)
        return NULL;
    const char *path = test_format("%s/%s", *folder == '/' ? folder : project_path(folder), name);
    return file_exists(path) ? path : NULL;
}

const Setup *bench_setups(void)
{
    Setup *setups = test_alloc(MAX_SETUPS * sizeof *setups), *next = setups;
    for (const Setup *setup = builtin_setups(WITHOUT_BOARDS); setup->machine; setup++)
        if (is_picked(setup_name(setup)))
            *next++ = *setup;
    for (const Setup *setup = original_setups(); setup->machine; setup++)
        if (optional_media(setup->system) && (!setup->rom_source || optional_media(setup->rom_source)) &&
            is_picked(setup_name(setup)))
            *next++ = *setup;
    return setups;
}

TestFile bench_program(const char *name, const char *source, bool for_8088)
{
    const char *text = (const char *)read_file(project_path(test_format("tests/bench/%s", source))).bytes;
    Blob code = read_file(for_8088 ? assemble_8086("code.bin", text) : assemble_z80("code.bin", text));
    Blob file = for_8088 ? cmd_file(code.bytes, code.size) : code;
    return (TestFile){test_format("%s.%s", name, for_8088 ? "CMD" : "COM"), file.bytes, file.size, 0};
}

double cpu_seconds(void)
{
    struct timespec now;
    CHECK(clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now) == 0);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void begin_count(void)
{
    CHECK(RUNNING_ON_VALGRIND && getenv("PROFILES"));
    CALLGRIND_START_INSTRUMENTATION;
    CALLGRIND_ZERO_STATS;
}

double end_count(const char *label)
{
    static const char heading[] = "\ntotals: ";
    static uint32_t dumps;
    CALLGRIND_DUMP_STATS;
    CALLGRIND_STOP_INSTRUMENTATION;
    const char *dump = test_format("%s/%d.%u", getenv("PROFILES"), (int)getpid(), ++dumps);
    const char *total = strstr((const char *)read_file(dump).bytes, heading);
    CHECK(total && rename(dump, test_format("%s/%s", getenv("PROFILES"), label)) == 0);
    double count = strtod(total + strlen(heading), NULL);
    CHECK(count > 0);
    return count;
}

void begin_table(const char *title)
{
    printf("\n%s\n", title);
}

void print_figure(const char *label, double figure, Bound bound, double bar)
{
    bool met = bound == AT_LEAST ? figure >= bar : figure <= bar;
    missed += !met;
    printf("  %-64s %10.*f   at %s %.10g%s\n", label, figure < 100 && bar != 0 ? 2 : 0, figure,
           bound == AT_LEAST ? "least" : "most", bar, met ? "" : "   MISSED");
    fflush(stdout);
}

void end_table(void)
{
    CHECK_EQ(missed, 0);
}
