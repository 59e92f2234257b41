/* The Welcome menu, and the installing of applications in it, as appendix C describes them. */
#ifndef MACHINES_HP125_WELCOME_COMMAND_H
#define MACHINES_HP125_WELCOME_COMMAND_H

#include "core/cpm/command.h"

/* Whether A: is the current disc, and has a menu. */
bool hp_welcome_is_installed(Cpm *cpm);

CpmStep hp_welcome_command(Cpm *cpm, bool first);

#endif
