/* The SuperBrain's fallback commands: TIME and DATE as in section 3 of the manual, and DEMO. */
#ifndef MACHINES_SUPERBRAIN2_COMMANDS_H
#define MACHINES_SUPERBRAIN2_COMMANDS_H

#include "core/cpm/machine.h"

extern const CpmCommand sb_commands[];

#endif
