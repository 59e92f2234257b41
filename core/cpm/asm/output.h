/* ASM's listing, with the error letter of each line, and its .HEX records. The first pass writes nothing. */
#ifndef CORE_CPM_ASM_OUTPUT_H
#define CORE_CPM_ASM_OUTPUT_H

#include "core/cpm/asm/assembly.h"

/* A line shows its first error. From there on, every expression in it is 0. */
typedef enum AsmError {
    ASM_UNBALANCED_IF = 'B',
    ASM_NO_COMMA = 'C',
    ASM_BAD_DATA = 'D',
    ASM_BAD_EXPRESSION = 'E',
    ASM_BAD_LABEL = 'L',
    ASM_NOT_IMPLEMENTED = 'N',
    ASM_OVERFLOW = 'O',
    ASM_PHASE = 'P',
    ASM_BAD_REGISTER = 'R',
    ASM_BAD_SYNTAX = 'S',
    ASM_UNDEFINED = 'U',
    ASM_BAD_VALUE = 'V'
} AsmError;

void asm_flag(Cpm *cpm, AsmError error);
bool asm_is_flagged(Cpm *cpm);
void asm_unflag(Cpm *cpm);

void asm_begin_line(Cpm *cpm);
void asm_list_character(Cpm *cpm, uint8_t character);
void asm_list_address(Cpm *cpm, uint32_t address);
void asm_list_equate(Cpm *cpm, uint32_t value);
void asm_end_line(Cpm *cpm);

/* Puts a byte at the next address. */
void asm_emit(Cpm *cpm, uint8_t byte);
void asm_end_hex(Cpm *cpm);

#endif
