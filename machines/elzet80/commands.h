/* Stand-ins for the utilities of the DD-CP/M disk, as CpmCommand steps. */
#ifndef MACHINES_ELZET80_COMMANDS_H
#define MACHINES_ELZET80_COMMANDS_H

#include "core/cpm/command.h"

CpmStep elzet_demo_command(Cpm *cpm, bool first);
CpmStep elzet_format_command(Cpm *cpm, bool first);
CpmStep elzet_make_command(Cpm *cpm, bool first);
CpmStep elzet_time_command(Cpm *cpm, bool first);

#endif
