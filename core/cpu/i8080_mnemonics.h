/* Intel's names for the 8080's instructions, which ASM and DDT use. */
#ifndef CORE_CPU_I8080_MNEMONICS_H
#define CORE_CPU_I8080_MNEMONICS_H

#include <stdint.h>

/* An instruction's operands. A register's number goes in bits 3 to 5 as a target and in bits 0 to 2 as a
 * source. A pair goes by its first register. */
typedef enum I8080Form {
    I8080_NO_OPERAND,
    I8080_BYTE,
    I8080_WORD,
    I8080_SOURCE,
    I8080_TARGET,
    I8080_TARGET_AND_SOURCE,
    I8080_TARGET_AND_BYTE,
    I8080_RESTART,
    I8080_PAIR, /* B, D, H or SP */
    I8080_PAIR_AND_WORD,
    I8080_STACKED_PAIR, /* B, D, H or PSW */
    I8080_POINTER_PAIR  /* B or D */
} I8080Form;

enum { I8080_TARGET_SHIFT = 3, I8080_LAST_REGISTER = 7, I8080_SP_OR_PSW = 6 };

#define I8080_REGISTER_LETTERS "BCDEHLMA"

typedef struct I8080Mnemonic {
    char name[5];
    uint8_t opcode; /* with zeros for its operands */
    uint8_t form;
} I8080Mnemonic;

/* Each gives NULL where there is none. */
const I8080Mnemonic *i8080_mnemonic_named(const char *name);
const I8080Mnemonic *i8080_mnemonic_of(uint8_t opcode);

/* The bits of an opcode that hold its operands. */
uint8_t i8080_operand_bits(I8080Form form);

#endif
