/* The host's clock. */
#ifndef CORE_HOST_CLOCK_H
#define CORE_HOST_CLOCK_H

#include "core/base/calendar.h"

/* Local time. */
DateTime host_clock_now(void);

#endif
