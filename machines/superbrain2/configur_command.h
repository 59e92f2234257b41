/* CONFIGUR, as section 3 of the manual describes it. The menus' wording is our own. */
#ifndef MACHINES_SUPERBRAIN2_CONFIGUR_COMMAND_H
#define MACHINES_SUPERBRAIN2_CONFIGUR_COMMAND_H

#include "core/cpm/command.h"

CpmStep sb_configur_command(Cpm *cpm, bool first);

#endif
