#define _XOPEN_SOURCE 700
#include "tests/fuzz/support/machines.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { SEEDS_A_SETUP = 8, SEED_SIZE = 1024 };

static Subject subjects[MAX_SETUPS];
static size_t subject_count;
static const Subject *running;

/* The rig works in the current folder, and so does libFuzzer, between inputs. */
static const char *scratch;
static int home;

/* These three stand in for the test runner's. */

void test_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: ", file, line);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    abort();
}

void test_skip(const char *reason)
{
    FAIL("%s", reason);
}

void test_equal(const char *file, int line, const char *what, int64_t found, int64_t wanted)
{
    if (found != wanted)
        test_fail(file, line, "%s is %lld, not %lld", what, (long long)found, (long long)wanted);
}

static void remove_scratch(void)
{
    CHECK(chdir(scratch) == 0);
    rig_stop();
    run_command("rm -rf ./*");
    CHECK(fchdir(home) == 0 && rmdir(scratch) == 0);
}

void fuzz_start_machines(void)
{
    scratch = mkdtemp(test_format("%s/warmboot-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp"));
    home = open(".", O_RDONLY);
    CHECK(scratch && home >= 0 && chdir(scratch) == 0);
    for (const Setup *setup = builtin_setups(WITH_BOARDS); setup->machine; setup++)
        subjects[subject_count++] = subject_start(setup);
    CHECK(fchdir(home) == 0 && atexit(remove_scratch) == 0);

    for (size_t i = 0; i < SEEDS_A_SETUP * subject_count; i++) {
        uint8_t seed[SEED_SIZE] = {(uint8_t)i};
        for (size_t at = 1; at < sizeof seed; at++)
            seed[at] = (uint8_t)hash_bytes(i, seed, at);
        fuzz_seed(seed, sizeof seed);
    }
}

void fuzz_machine(Trial *trial, Reader input)
{
    Subject *subject = &subjects[dice_below(&input, subject_count)];
    CHECK(chdir(scratch) == 0);
    if (subject != running)
        setup_switch_on(subject->setup);
    running = subject;
    trial(subject, &input);
    CHECK(fchdir(home) == 0);
}
