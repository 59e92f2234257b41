#include "core/base/frame.h"
#include "core/chips/mm58174.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

/* From the tens of months down to the tenths. */
static const char *digits_of(const Mm58174 *clock)
{
    char *text = test_alloc(16);
    for (uint32_t address = MM58174_MONTHS + 1; address >= MM58174_TENTHS; address--)
        text[MM58174_MONTHS + 1 - address] = (char)('0' + mm58174_read(clock, address));
    return text;
}

static void run(Mm58174 *clock, int frames)
{
    while (frames--)
        mm58174_run_frame(clock);
}

TEST(mm58174_counts_in_digits)
{
    Mm58174 clock;
    mm58174_set(&clock, (DateTime){1982, 12, 31, 6, 23, 59, 59});
    run(&clock, 54);
    CHECK_TEXT(digits_of(&clock), "127312359599");
    run(&clock, 6);
    CHECK_TEXT(digits_of(&clock), "011010000000");
}

TEST(mm58174_is_set_while_stopped_and_knows_leap_years)
{
    static const uint8_t from_minutes[] = {9, 5, 3, 2, 8, 2, 3, 2, 0};
    for (uint8_t leap = 1; leap <= 8; leap *= 2) {
        Mm58174 clock;
        mm58174_set(&clock, (DateTime){1982, 12, 31, 5, 10, 20, 30});
        mm58174_write(&clock, MM58174_RUN, 0);
        for (uint32_t at = 0; at < sizeof from_minutes; at++)
            mm58174_write(&clock, MM58174_MINUTES + at, from_minutes[at]);
        mm58174_write(&clock, MM58174_LEAP_YEAR, leap);
        mm58174_write(&clock, MM58174_SECONDS, 7);
        run(&clock, 100);
        CHECK_TEXT(digits_of(&clock), "023282359000");
        mm58174_write(&clock, MM58174_RUN, 1);
        run(&clock, 60 * FRAMES_PER_SECOND);
        CHECK_TEXT(digits_of(&clock), leap == 8 ? "024290000000" : "034010000000");
    }
}

TEST(mm58174_state_loads_whatever_was_written)
{
    Random random = {1};
    Mm58174 clock, copy;
    mm58174_set(&clock, (DateTime){9999, 12, 31, 5, 23, 59, 0});
    for (int round = 0; round < 3000; round++) {
        uint8_t bytes[16];
        mm58174_write(&clock, random_below(&random, 16), (uint8_t)random_below(&random, 256));
        run(&clock, (int)random_below(&random, 90));
        State saver = state_saver(bytes, sizeof bytes), loader = state_loader(bytes, sizeof bytes);
        mm58174_state(&clock, &saver);
        copy = (Mm58174){0};
        mm58174_state(&copy, &loader);
        CHECK(!loader.error && !memcmp(&clock.time, &copy.time, sizeof copy.time));
    }
}
