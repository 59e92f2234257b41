/* Reads an instruction's operands, and emits its code. */
#ifndef CORE_CPM_ASM_INSTRUCTION_H
#define CORE_CPM_ASM_INSTRUCTION_H

#include "core/cpm/asm/words.h"

void asm_instruction(Cpm *cpm, AsmWord word);

#endif
