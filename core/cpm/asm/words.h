/* ASM's reserved words and operators. */
#ifndef CORE_CPM_ASM_WORDS_H
#define CORE_CPM_ASM_WORDS_H

#include "core/cpm/asm/scanner.h"
#include "core/cpu/i8080_mnemonics.h"

typedef enum AsmWordKind {
    ASM_NOT_RESERVED,
    ASM_INSTRUCTION,
    ASM_REGISTER,
    ASM_OPERATOR,
    ASM_DIRECTIVE
} AsmWordKind;

typedef enum AsmOperator {
    ASM_OPEN,
    ASM_CLOSE,
    ASM_OR,
    ASM_XOR,
    ASM_AND,
    ASM_NOT,
    ASM_PLUS,
    ASM_MINUS,
    ASM_NEGATE,
    ASM_TIMES,
    ASM_DIVIDE,
    ASM_MOD,
    ASM_SHL,
    ASM_SHR
} AsmOperator;

typedef enum AsmDirective {
    ASM_DB,
    ASM_DS,
    ASM_DW,
    ASM_END,
    ASM_ENDIF,
    ASM_EQU,
    ASM_IF,
    ASM_ORG,
    ASM_SET,
    ASM_FOR_MAC
} AsmDirective;

typedef struct AsmWord {
    AsmWordKind kind;
    uint8_t code; /* an opcode, a register's number, an AsmOperator or an AsmDirective */
    I8080Form form;
} AsmWord;

AsmWord asm_word(const AsmToken *token);

#endif
