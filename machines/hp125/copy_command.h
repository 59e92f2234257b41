/* COPY, with the fields and the command line of chapter 13. The screen is our own. */
#ifndef MACHINES_HP125_COPY_COMMAND_H
#define MACHINES_HP125_COPY_COMMAND_H

#include "core/cpm/command.h"

CpmStep hp_copy_command(Cpm *cpm, bool first);

#endif
