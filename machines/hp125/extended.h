/* BDOS function 255, HP's extended calls: table 10-1 of the System Reference Manual. */
#ifndef MACHINES_HP125_EXTENDED_H
#define MACHINES_HP125_EXTENDED_H

#include "core/cpm/machine.h"

/* A hook of the CpmMachine. */
CpmStep hp_extended_call(void *owner, bool first);

#endif
