/* RUN8's disk functions: the system's own, with Vector's additions around them. */
#ifndef MACHINES_VECTOR4_RUN8_DISK_H
#define MACHINES_VECTOR4_RUN8_DISK_H

#include "machines/vector4/run8/run8.h"

/* A step of a function. */
CpmStep vector4_run8_disk_function(Run8 *run8, uint8_t function);

/* A step of one of the BIOS's disk entries. */
CpmStep vector4_run8_disk_entry(Run8 *run8, BiosEntry entry);

#endif
