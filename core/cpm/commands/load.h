/* LOAD: makes a .COM file of a .HEX file. */
#ifndef CORE_CPM_COMMANDS_LOAD_H
#define CORE_CPM_COMMANDS_LOAD_H

#include "core/cpm/command.h"

CpmStep cpm_load(Cpm *cpm, bool first);

#endif
