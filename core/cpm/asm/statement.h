/* ASM's statements: labels and directives. Each function is a step, and returns the phase of the next. */
#ifndef CORE_CPM_ASM_STATEMENT_H
#define CORE_CPM_ASM_STATEMENT_H

#include "core/cpm/asm/assembly.h"

typedef enum AsmPhase { ASM_AT_STATEMENT, ASM_AFTER_STATEMENT, ASM_IN_FALSE_IF, ASM_AT_END } AsmPhase;

AsmPhase asm_statement(Cpm *cpm);
AsmPhase asm_after_statement(Cpm *cpm);
AsmPhase asm_skip_to_endif(Cpm *cpm);

#endif
