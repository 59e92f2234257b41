/* UTIL, with the screens of chapter 5 of the manual. */
#ifndef MACHINES_P2000C_UTIL_COMMAND_H
#define MACHINES_P2000C_UTIL_COMMAND_H

#include "core/cpm/command.h"

CpmStep p2c_util_command(Cpm *cpm, bool first);

#endif
