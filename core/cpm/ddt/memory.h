/* DDT's commands D, F, M and S, on bytes of memory, and H. */
#ifndef CORE_CPM_DDT_MEMORY_H
#define CORE_CPM_DDT_MEMORY_H

#include "core/cpm/ddt/debugger.h"

CpmStep ddt_begin_display(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_display(Cpm *cpm);
CpmStep ddt_fill(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_move(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_begin_setting(Cpm *cpm, const DdtNumbers *numbers);
CpmStep ddt_take_byte(Cpm *cpm);
CpmStep ddt_add_and_subtract(Cpm *cpm, const DdtNumbers *numbers);

#endif
