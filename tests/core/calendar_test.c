#include "core/base/calendar.h"
#include "core/base/frame.h"
#include "tests/support/test.h"

#include <time.h>

TEST(calendar_agrees_with_the_c_library)
{
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        DateTime time = {.year = 1970, .month = 1, .day = 1, .weekday = 4};
        time_t seconds = (time_t)random_below(&random, INT32_MAX);
        calendar_advance(&time, (uint32_t)seconds);
        const struct tm *wanted = gmtime(&seconds);
        CHECK_EQ(time.year * 10000 + time.month * 100 + time.day,
                 (wanted->tm_year + 1900) * 10000 + (wanted->tm_mon + 1) * 100 + wanted->tm_mday);
        CHECK_EQ(time.hour * 10000 + time.minute * 100 + time.second,
                 wanted->tm_hour * 10000 + wanted->tm_min * 100 + wanted->tm_sec);
        CHECK_EQ(time.weekday, wanted->tm_wday);
        CHECK_EQ(calendar_weekday(&time), wanted->tm_wday);
    }
}

TEST(calendar_knows_which_dates_exist)
{
    CHECK(calendar_valid(&(DateTime){.year = 2000, .month = 2, .day = 29}));
    CHECK(!calendar_valid(&(DateTime){.year = 2100, .month = 2, .day = 29}));
    CHECK(!calendar_valid(&(DateTime){.year = 1982, .month = 13, .day = 1}));
    CHECK(!calendar_valid(&(DateTime){.year = 1982, .month = 1, .day = 1, .hour = 24}));
    CHECK_EQ(calendar_or_default((DateTime){0}).year, 1980);
}

TEST(calendar_counts_frames_into_the_new_year)
{
    DateTime time = {1982, 12, 31, 5, 23, 59, 59};
    uint8_t frames = 0;
    for (int frame = 1; frame < FRAMES_PER_SECOND; frame++)
        CHECK(!calendar_tick(&time, &frames));
    CHECK(calendar_tick(&time, &frames));
    CHECK(!memcmp(&time, &(DateTime){1983, 1, 1, 6, 0, 0, 0}, sizeof time));
}

TEST(calendar_two_digits_run_from_1978_to_2077)
{
    CHECK_EQ(calendar_full_year(78), 1978);
    CHECK_EQ(calendar_full_year(99), 1999);
    CHECK_EQ(calendar_full_year(0), 2000);
    CHECK_EQ(calendar_full_year(77), 2077);
    CHECK_EQ(calendar_full_year(1960), 1960);
}
