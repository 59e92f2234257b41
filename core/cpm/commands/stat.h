/* STAT, in the forms and the layout of the CP/M 2 User's Guide. */
#ifndef CORE_CPM_COMMANDS_STAT_H
#define CORE_CPM_COMMANDS_STAT_H

#include "core/cpm/command.h"

CpmStep cpm_stat(Cpm *cpm, bool first);

#endif
