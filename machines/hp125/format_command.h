/* FORMAT, with the INIT, SEEK and VERIFY of chapter 13. The screen is our own. */
#ifndef MACHINES_HP125_FORMAT_COMMAND_H
#define MACHINES_HP125_FORMAT_COMMAND_H

#include "core/cpm/command.h"

CpmStep hp_format_command(Cpm *cpm, bool first);

#endif
