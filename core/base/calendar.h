/* Gregorian dates and times of day, for the machines' clocks. There are no zones and no leap seconds. */
#ifndef CORE_BASE_CALENDAR_H
#define CORE_BASE_CALENDAR_H

#include <stdbool.h>
#include <stdint.h>

enum { CALENDAR_LAST_YEAR = 9999 };

typedef struct DateTime {
    uint16_t year;
    uint8_t month, day; /* from 1 */
    uint8_t weekday;    /* 0 is Sunday */
    uint8_t hour, minute, second;
} DateTime;

/* Two digits stand for a year from 1978 to 2077; a larger number is the year itself. */
uint32_t calendar_full_year(uint32_t year);

/* 0 where `month` is not from 1 to 12. */
uint8_t calendar_days_in_month(uint32_t year, uint32_t month);

/* Whether the date exists and every field is in range. The weekday need not be the date's own. */
bool calendar_valid(const DateTime *time);

/* The weekday of a valid date; 0 is Sunday. */
uint8_t calendar_weekday(const DateTime *time);

/* `time` if it is valid, or else the first moment of 1980. */
DateTime calendar_or_default(DateTime time);

/* The weekday counts on from whatever it was. A day past its month's end is followed by the next month. */
void calendar_advance(DateTime *time, uint32_t seconds);

/* Counts one frame in `frames`, and a second in `time` when they make one. True then. */
bool calendar_tick(DateTime *time, uint8_t *frames);

#endif
