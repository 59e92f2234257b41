/* DUMP: a file in hexadecimal and ASCII. */
#ifndef CORE_CPM_COMMANDS_DUMP_H
#define CORE_CPM_COMMANDS_DUMP_H

#include "core/cpm/command.h"

CpmStep cpm_dump(Cpm *cpm, bool first);

#endif
