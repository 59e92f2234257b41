/* The BIOS's character entries, and the error messages of appendix E. */
#ifndef MACHINES_HP125_BIOS_H
#define MACHINES_HP125_BIOS_H

#include "core/cpm/machine.h"

/* Hooks of the CpmMachine. */
int32_t hp_character_io(void *owner, BiosEntry entry, uint8_t value);
CpmStep hp_report_fault(void *owner, bool first);

#endif
