/* RUN8's functions that touch neither a device nor a disk, and those that it does not support. */
#ifndef MACHINES_VECTOR4_RUN8_SYSTEM_H
#define MACHINES_VECTOR4_RUN8_SYSTEM_H

#include "machines/vector4/run8/run8.h"

/* A step of a function, or CPM_NOT_MINE. */
CpmStep vector4_run8_system_function(Run8 *run8, uint8_t function);

#endif
