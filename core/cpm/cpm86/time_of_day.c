#include "core/cpm/cpm86/time_of_day.h"

#include "core/base/calendar.h"
#include "core/cpm/command.h"
#include "core/cpm/cpm86/segment.h"

enum { MONTH, DAY, YEAR, HOUR, MINUTE, SECOND, FIELDS };
enum { FIELD_SIZE = 3, TEXT_SIZE = FIELDS * FIELD_SIZE - 1 };

/* False if the fields name no moment. */
static bool make_time(const uint32_t *fields, DateTime *time)
{
    for (size_t n = 0; n < FIELDS; n++)
        if (fields[n] > 99)
            return false;
    *time = (DateTime){.year = (uint16_t)calendar_full_year(fields[YEAR]),
                       .month = (uint8_t)fields[MONTH],
                       .day = (uint8_t)fields[DAY],
                       .hour = (uint8_t)fields[HOUR],
                       .minute = (uint8_t)fields[MINUTE],
                       .second = (uint8_t)fields[SECOND]};
    if (!calendar_valid(time))
        return false;
    time->weekday = calendar_weekday(time);
    return true;
}

DateTime cpm86_time(const Cpm86 *system)
{
    uint8_t text[TEXT_SIZE];
    uint32_t fields[FIELDS];
    DateTime time = {0};
    cpm_copy_from_guest(&system->cpm, text, cpm_system_address(&system->cpm, DATA_TIME), sizeof text);
    for (size_t n = 0; n < FIELDS; n++)
        fields[n] = (text[n * FIELD_SIZE] & 15U) * 10 + (text[n * FIELD_SIZE + 1] & 15U);
    make_time(fields, &time);
    return calendar_or_default(time);
}

void cpm86_set_time(Cpm86 *system, DateTime time)
{
    const uint32_t fields[FIELDS] = {time.month, time.day,    time.year % 100U,
                                     time.hour,  time.minute, time.second};
    uint8_t text[] = "MM/DD/YY,HH:MM:SS";
    for (size_t n = 0; n < FIELDS; n++) {
        text[n * FIELD_SIZE] = (uint8_t)('0' + fields[n] / 10);
        text[n * FIELD_SIZE + 1] = (uint8_t)('0' + fields[n] % 10);
    }
    cpm_copy_to_guest(&system->cpm, cpm_system_address(&system->cpm, DATA_TIME), text, TEXT_SIZE);
}

void cpm86_tick_second(Cpm86 *system)
{
    DateTime time = cpm86_time(system);
    calendar_advance(&time, 1);
    cpm86_set_time(system, time);
}

static bool parse_time(Cpm *cpm, DateTime *time)
{
    uint32_t fields[FIELDS];
    if (!cpm_parse_numbers(cpm, "/", fields + MONTH, HOUR - MONTH))
        return false;
    cpm_accept(cpm, ",");
    return cpm_parse_numbers(cpm, ":", fields + HOUR, FIELDS - HOUR) && !*cpm_arguments(cpm) &&
           make_time(fields, time);
}

CpmStep cpm86_tod_step(Cpm *cpm, bool first)
{
    (void)first;
    DateTime time = cpm86_time(cpm86_of(cpm));
    if (*cpm_arguments(cpm) && !parse_time(cpm, &time)) {
        cpm_print(cpm, "Give a real date and time, as in TOD 12/31/83 23:59:00");
        return CPM_DONE;
    }
    cpm86_set_time(cpm86_of(cpm), time);
    cpm_print(cpm, "%02d/%02d/%02d %02d:%02d:%02d", time.month, time.day, time.year % 100, time.hour,
              time.minute, time.second);
    return CPM_DONE;
}
