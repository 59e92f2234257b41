#include "machines/elzet80/time_command.h"

#include "core/base/calendar.h"
#include "machines/elzet80/clock.h"

enum { AWAITING_DATE, AWAITING_TIME };

static bool is_date(const uint32_t *date)
{
    uint32_t day = date[0], month = date[1], year = date[2];
    bool has_century = year >= 1900 && year <= 2099;
    return (year < 100 || has_century) && day >= 1 &&
           day <= calendar_days_in_month(has_century ? year : 2000 + year, month);
}

/* Takes a date, a time or both from the line. Unless all of the line is right, nothing is set. */
static bool set_clock(Cpm *cpm, bool may_have_date, bool may_have_time)
{
    uint32_t date[3], time[2];
    bool has_date = may_have_date && cpm_parse_numbers(cpm, "/", date, 3);
    bool has_time = may_have_time && cpm_parse_numbers(cpm, ":", time, 2);
    if (*cpm_arguments(cpm) || (has_date && !is_date(date)) || (has_time && (time[0] > 23 || time[1] > 59)))
        return false;
    if (has_date) {
        *cpm_system_byte(cpm, ELZET_DAY) = (uint8_t)date[0];
        *cpm_system_byte(cpm, ELZET_MONTH) = (uint8_t)date[1];
        *cpm_system_byte(cpm, ELZET_YEAR) = (uint8_t)(date[2] % 100);
    }
    if (has_time) {
        *cpm_system_byte(cpm, ELZET_HOUR) = (uint8_t)time[0];
        *cpm_system_byte(cpm, ELZET_MINUTE) = (uint8_t)time[1];
        *cpm_system_byte(cpm, ELZET_SECOND) = 0;
    }
    return true;
}

static CpmStep ask(Cpm *cpm)
{
    cpm_print(cpm, "%s",
              cpm_work(cpm)->phase == AWAITING_DATE ? "Date (day/month/year): " : "Time (hour:minute): ");
    return cpm_ask_command_line(cpm);
}

CpmStep elzet_time_command(Cpm *cpm, bool first)
{
    uint8_t *phase = &cpm_work(cpm)->phase;
    if (first)
        return *cpm_arguments(cpm) && set_clock(cpm, true, true) ? CPM_DONE : ask(cpm);

    cpm_take_line(cpm);
    cpm_print(cpm, "\n");
    if (!set_clock(cpm, *phase == AWAITING_DATE, *phase != AWAITING_DATE))
        return ask(cpm);
    if (*phase != AWAITING_DATE)
        return CPM_DONE;
    *phase = AWAITING_TIME;
    return ask(cpm);
}
