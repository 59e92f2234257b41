#define _XOPEN_SOURCE 700
#include "tests/bench/dosbox.h"

#include "tests/support/files.h"
#include "tests/support/test.h"

#include <sys/resource.h>

static double children_seconds(void)
{
    struct rusage usage;
    CHECK(getrusage(RUSAGE_CHILDREN, &usage) == 0);
    return (double)usage.ru_utime.tv_sec + (double)usage.ru_utime.tv_usec / 1e6;
}

/* With so many instructions to an emulated millisecond, its timers and its picture cost next to nothing. */
static double time_command(const char *core, const char *command)
{
    write_text("dosbox.conf", test_format("[cpu]\ncore=%s\ncycles=fixed 1000000\n[mixer]\nnosound=true\n"
                                          "[midi]\nmididevice=none\n[autoexec]\nmount c .\nc:\n%s\nexit\n",
                                          core, command));
    double start = children_seconds();
    run_command("HOME=. SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy dosbox -conf dosbox.conf");
    return children_seconds() - start;
}

double time_dosbox(const char *source, const char *core, const char *output)
{
    Blob text = read_file(project_path(test_format("tests/bench/%s", source)));
    assemble_8086("PEER.COM", test_format("%%define DOS\n%s", text.bytes));
    double seconds = time_command(core, "PEER > PEER.TXT");
    CHECK_TEXT((const char *)read_file("PEER.TXT").bytes, output);
    return seconds - time_command(core, "REM");
}
