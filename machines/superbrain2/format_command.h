/* FORMAT, as sections 2 and 3 of the manual describe it. */
#ifndef MACHINES_SUPERBRAIN2_FORMAT_COMMAND_H
#define MACHINES_SUPERBRAIN2_FORMAT_COMMAND_H

#include "core/cpm/command.h"

CpmStep sb_format_command(Cpm *cpm, bool first);

#endif
