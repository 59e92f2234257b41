/* FORMAT, in its two modes: `FORMAT B:` offers the usual formats in turn, and
 * `FORMAT B: 1,0-76,1-8,1024,2,D,V` lays down any layout. */
#ifndef MACHINES_ELZET80_FORMAT_COMMAND_H
#define MACHINES_ELZET80_FORMAT_COMMAND_H

#include "core/cpm/command.h"

CpmStep elzet_format_command(Cpm *cpm, bool first);

#endif
