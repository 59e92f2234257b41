/* ASM, the assembler for the 8080. */
#ifndef CORE_CPM_ASM_ASM_H
#define CORE_CPM_ASM_ASM_H

#include "core/cpm/command.h"

CpmStep cpm_asm(Cpm *cpm, bool first);

#endif
