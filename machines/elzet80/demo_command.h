/* DEMO: windows that scroll on their own, the character sets and the attributes, all through the console. */
#ifndef MACHINES_ELZET80_DEMO_COMMAND_H
#define MACHINES_ELZET80_DEMO_COMMAND_H

#include "core/cpm/command.h"

CpmStep elzet_demo_command(Cpm *cpm, bool first);

#endif
