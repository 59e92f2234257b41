#include "core/chips/i8253.h"
#include "tests/support/test.h"

enum { BOTH_BYTES = 0x30, BCD = 1 };

static void write_count(I8253 *timer, uint64_t now, uint16_t count)
{
    i8253_write(timer, now, 0, (uint8_t)count);
    i8253_write(timer, now, 0, (uint8_t)(count >> 8));
}

/* The count is loaded at time 1. */
static I8253 started(uint8_t control, uint16_t count)
{
    I8253 timer = {0};
    i8253_write(&timer, 0, I8253_CONTROL, BOTH_BYTES | control);
    write_count(&timer, 0, count);
    return timer;
}

static uint32_t read_count(I8253 *timer, uint64_t now)
{
    uint32_t low = i8253_read(timer, now, 0);
    return low | (uint32_t)i8253_read(timer, now, 0) << 8;
}

static void check_wave(const I8253 *timer, const char *wave)
{
    char found[32] = "";
    for (size_t i = 0; wave[i]; i++)
        found[i] = i8253_output(timer, 0, i + 1) ? '-' : '_';
    CHECK_TEXT(found, wave);
}

TEST(i8253_outputs_follow_the_data_sheet)
{
    static const char *const waves[] = {"_____-------", "------------", "----_----_--", "---__---__--",
                                        "-----_------", "------------", "----_----_--", "---__---__--"};
    for (uint8_t mode = 0; mode < 8; mode++) {
        I8253 timer = started((uint8_t)(mode << 1), 5);
        check_wave(&timer, waves[mode]);
    }
}

TEST(i8253_counts_down_wraps_and_latches)
{
    I8253 timer = started(0, 1000);
    CHECK_EQ(read_count(&timer, 101), 900);
    i8253_write(&timer, 201, I8253_CONTROL, 0);
    i8253_write(&timer, 301, I8253_CONTROL, 0);
    CHECK_EQ(read_count(&timer, 401), 800);
    CHECK_EQ(read_count(&timer, 1002), 0xFFFF);

    timer = started(BCD, 0x1000);
    CHECK_EQ(read_count(&timer, 2), 0x0999);
    CHECK_EQ(read_count(&timer, 1002), 0x9999);
}

TEST(i8253_square_wave_counts_by_twos)
{
    static const uint32_t counts[] = {5, 4, 2, 5, 2, 5};
    I8253 timer = started(3 << 1, 5);
    for (uint64_t i = 0; i < 6; i++)
        CHECK_EQ(read_count(&timer, i + 1), counts[i]);
}

TEST(i8253_new_rate_waits_for_the_period_to_end)
{
    I8253 timer = started(2 << 1, 5);
    write_count(&timer, 2, 3);
    check_wave(&timer, "----_--_--_-");
}

TEST(i8253_next_rise_agrees_with_the_output)
{
    Random random = {1};
    for (int round = 0; round < 500; round++) {
        I8253 timer = started((uint8_t)random_below(&random, 16), (uint16_t)(2 + random_below(&random, 8)));
        uint64_t now = random_below(&random, 20);
        if (round % 2)
            write_count(&timer, now, (uint16_t)(2 + random_below(&random, 8)));
        uint64_t wanted = I8253_NEVER;
        for (uint64_t at = now + 40; at > now; at--)
            if (i8253_output(&timer, 0, at) && !i8253_output(&timer, 0, at - 1))
                wanted = at;
        CHECK_EQ(i8253_next_rise(&timer, 0, now), wanted);
    }
}
