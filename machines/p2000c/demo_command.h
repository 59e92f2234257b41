/* DEMO: a page of text, then one in each graphics mode. It sends the terminal what any program could. */
#ifndef MACHINES_P2000C_DEMO_COMMAND_H
#define MACHINES_P2000C_DEMO_COMMAND_H

#include "core/cpm/command.h"

CpmStep p2c_demo_command(Cpm *cpm, bool first);

#endif
