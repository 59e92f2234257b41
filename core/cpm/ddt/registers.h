/* DDT's command X, which shows and changes the program's registers. */
#ifndef CORE_CPM_DDT_REGISTERS_H
#define CORE_CPM_DDT_REGISTERS_H

#include "core/cpm/ddt/debugger.h"

/* The flags, the registers and the next instruction. */
void ddt_print_state(Cpm *cpm);

CpmStep ddt_examine(Cpm *cpm, const char *text);
CpmStep ddt_take_register(Cpm *cpm);

#endif
