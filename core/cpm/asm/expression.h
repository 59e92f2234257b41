/* ASM's expressions. */
#ifndef CORE_CPM_ASM_EXPRESSION_H
#define CORE_CPM_ASM_EXPRESSION_H

#include "core/cpm/asm/scanner.h"

/* Reads from `token` on, up to a comma or the statement's end, which is left in `token`. The value is 0 if
 * the line has an error. */
uint16_t asm_evaluate(Cpm *cpm, AsmToken *token);

#endif
