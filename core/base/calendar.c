#include "core/base/calendar.h"

#include "core/base/frame.h"

enum { MONTHS = 12, FEBRUARY = 2, WEEK = 7, MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR };

static bool is_leap(uint32_t year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

uint32_t calendar_full_year(uint32_t year)
{
    return year >= 100 ? year : year >= 78 ? 1900 + year : 2000 + year;
}

uint8_t calendar_days_in_month(uint32_t year, uint32_t month)
{
    static const uint8_t days[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (month < 1 || month > MONTHS)
        return 0;
    return (uint8_t)(days[month - 1] + (month == FEBRUARY && is_leap(year)));
}

bool calendar_valid(const DateTime *time)
{
    return time->year <= CALENDAR_LAST_YEAR && time->day >= 1 &&
           time->day <= calendar_days_in_month(time->year, time->month) && time->weekday < WEEK &&
           time->hour < 24 && time->minute < 60 && time->second < 60;
}

uint8_t calendar_weekday(const DateTime *time)
{
    /* Counts days from a Monday, 1 January, 399 years before year 0: weekdays repeat every 400 years. */
    uint32_t years = time->year + 399U;
    uint32_t days = years * 365 + years / 4 - years / 100 + years / 400 + time->day;
    for (uint32_t month = 1; month < time->month; month++)
        days += calendar_days_in_month(time->year, month);
    return (uint8_t)(days % WEEK);
}

DateTime calendar_or_default(DateTime time)
{
    return calendar_valid(&time) ? time : (DateTime){.year = 1980, .month = 1, .day = 1, .weekday = 2};
}

static void next_day(DateTime *time)
{
    time->weekday = (uint8_t)((time->weekday + 1) % WEEK);
    if (time->day++ < calendar_days_in_month(time->year, time->month))
        return;
    time->day = 1;
    if (time->month++ < MONTHS)
        return;
    time->month = 1;
    time->year = (uint16_t)((time->year + 1) % (CALENDAR_LAST_YEAR + 1));
}

void calendar_advance(DateTime *time, uint32_t seconds)
{
    uint64_t total = (uint64_t)seconds + (uint32_t)(time->hour * HOUR + time->minute * MINUTE + time->second);
    for (; total >= DAY; total -= DAY)
        next_day(time);
    time->hour = (uint8_t)(total / HOUR);
    time->minute = (uint8_t)(total % HOUR / MINUTE);
    time->second = (uint8_t)(total % MINUTE);
}

bool calendar_tick(DateTime *time, uint8_t *frames)
{
    if (++*frames < FRAMES_PER_SECOND)
        return false;
    *frames = 0;
    calendar_advance(time, 1);
    return true;
}
