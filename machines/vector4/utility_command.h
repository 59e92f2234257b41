/* UTILITY. The Programmer's Guide only names it, so the dialogue is our own. */
#ifndef MACHINES_VECTOR4_UTILITY_COMMAND_H
#define MACHINES_VECTOR4_UTILITY_COMMAND_H

#include "core/cpm/command.h"

CpmStep vector4_utility_command(Cpm *cpm, bool first);

#endif
