/* DDT's commands G, which runs the program up to a breakpoint, and T and U, which take single steps. */
#ifndef CORE_CPM_DDT_RUN_H
#define CORE_CPM_DDT_RUN_H

#include "core/cpm/ddt/debugger.h"

CpmStep ddt_begin_run(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_go(Cpm *cpm);
CpmStep ddt_come_back(Cpm *cpm);

CpmStep ddt_begin_trace(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_begin_quiet_trace(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_trace(Cpm *cpm);
CpmStep ddt_step(Cpm *cpm);

#endif
