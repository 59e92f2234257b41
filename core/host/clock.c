#define _POSIX_C_SOURCE 200809L
#include "core/host/clock.h"

#include <time.h>

enum { FIRST_TM_YEAR = 1900, LAST_SECOND = 59 };

DateTime host_clock_now(void)
{
    time_t now = time(NULL);
    struct tm local = {0};
#ifdef _WIN32
    localtime_s(&local, &now);
#else
    localtime_r(&now, &local);
#endif
    return calendar_or_default((DateTime){
        (uint16_t)(local.tm_year + FIRST_TM_YEAR), (uint8_t)(local.tm_mon + 1), (uint8_t)local.tm_mday,
        (uint8_t)local.tm_wday, (uint8_t)local.tm_hour, (uint8_t)local.tm_min,
        (uint8_t)(local.tm_sec < LAST_SECOND ? local.tm_sec : LAST_SECOND)});
}
