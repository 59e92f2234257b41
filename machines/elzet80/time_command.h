/* TIME asks for the date and then the time, until each is in its form. Beyond the manual, an empty answer
 * keeps the present value, and answers may stand on the command line. */
#ifndef MACHINES_ELZET80_TIME_COMMAND_H
#define MACHINES_ELZET80_TIME_COMMAND_H

#include "core/cpm/command.h"

CpmStep elzet_time_command(Cpm *cpm, bool first);

#endif
