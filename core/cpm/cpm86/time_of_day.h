/* The time of day, which lives only as the text MM/DD/YY,HH:MM:SS in the system data area. */
#ifndef CORE_CPM_CPM86_TIME_OF_DAY_H
#define CORE_CPM_CPM86_TIME_OF_DAY_H

#include "core/cpm/cpm86/cpm86.h"

/* Programs set it in place. The machine ticks it each second. */
DateTime cpm86_time(const Cpm86 *system);
void cpm86_set_time(Cpm86 *system, DateTime time);
void cpm86_tick_second(Cpm86 *system);

/* A TOD for the machine's table of commands: {"TOD", "[mm/dd/yy hh:mm:ss]", ...}. */
CpmStep cpm86_tod_step(Cpm *cpm, bool first);

#endif
