/* DDT, the debugger. */
#ifndef CORE_CPM_DDT_DDT_H
#define CORE_CPM_DDT_DDT_H

#include "core/cpm/command.h"

CpmStep cpm_ddt(Cpm *cpm, bool first);

#endif
