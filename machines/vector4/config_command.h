/* CONFIG: lists the device drivers, or puts a .DEV file in the place of one. Vector's program of this name
 * had menus and did more; its manual is not available. */
#ifndef MACHINES_VECTOR4_CONFIG_COMMAND_H
#define MACHINES_VECTOR4_CONFIG_COMMAND_H

#include "core/cpm/command.h"

CpmStep vector4_config_command(Cpm *cpm, bool first);

#endif
