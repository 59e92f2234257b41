#include "core/cpu/i8080_mnemonics.h"

#include "core/base/bytes.h"

#include <stdlib.h>
#include <string.h>

/* In order of name. */
static const I8080Mnemonic mnemonics[] = {
    {"ACI", 0xCE, I8080_BYTE},
    {"ADC", 0x88, I8080_SOURCE},
    {"ADD", 0x80, I8080_SOURCE},
    {"ADI", 0xC6, I8080_BYTE},
    {"ANA", 0xA0, I8080_SOURCE},
    {"ANI", 0xE6, I8080_BYTE},
    {"CALL", 0xCD, I8080_WORD},
    {"CC", 0xDC, I8080_WORD},
    {"CM", 0xFC, I8080_WORD},
    {"CMA", 0x2F, I8080_NO_OPERAND},
    {"CMC", 0x3F, I8080_NO_OPERAND},
    {"CMP", 0xB8, I8080_SOURCE},
    {"CNC", 0xD4, I8080_WORD},
    {"CNZ", 0xC4, I8080_WORD},
    {"CP", 0xF4, I8080_WORD},
    {"CPE", 0xEC, I8080_WORD},
    {"CPI", 0xFE, I8080_BYTE},
    {"CPO", 0xE4, I8080_WORD},
    {"CZ", 0xCC, I8080_WORD},
    {"DAA", 0x27, I8080_NO_OPERAND},
    {"DAD", 0x09, I8080_PAIR},
    {"DCR", 0x05, I8080_TARGET},
    {"DCX", 0x0B, I8080_PAIR},
    {"DI", 0xF3, I8080_NO_OPERAND},
    {"EI", 0xFB, I8080_NO_OPERAND},
    {"HLT", 0x76, I8080_NO_OPERAND},
    {"IN", 0xDB, I8080_BYTE},
    {"INR", 0x04, I8080_TARGET},
    {"INX", 0x03, I8080_PAIR},
    {"JC", 0xDA, I8080_WORD},
    {"JM", 0xFA, I8080_WORD},
    {"JMP", 0xC3, I8080_WORD},
    {"JNC", 0xD2, I8080_WORD},
    {"JNZ", 0xC2, I8080_WORD},
    {"JP", 0xF2, I8080_WORD},
    {"JPE", 0xEA, I8080_WORD},
    {"JPO", 0xE2, I8080_WORD},
    {"JZ", 0xCA, I8080_WORD},
    {"LDA", 0x3A, I8080_WORD},
    {"LDAX", 0x0A, I8080_POINTER_PAIR},
    {"LHLD", 0x2A, I8080_WORD},
    {"LXI", 0x01, I8080_PAIR_AND_WORD},
    {"MOV", 0x40, I8080_TARGET_AND_SOURCE},
    {"MVI", 0x06, I8080_TARGET_AND_BYTE},
    {"NOP", 0x00, I8080_NO_OPERAND},
    {"ORA", 0xB0, I8080_SOURCE},
    {"ORI", 0xF6, I8080_BYTE},
    {"OUT", 0xD3, I8080_BYTE},
    {"PCHL", 0xE9, I8080_NO_OPERAND},
    {"POP", 0xC1, I8080_STACKED_PAIR},
    {"PUSH", 0xC5, I8080_STACKED_PAIR},
    {"RAL", 0x17, I8080_NO_OPERAND},
    {"RAR", 0x1F, I8080_NO_OPERAND},
    {"RC", 0xD8, I8080_NO_OPERAND},
    {"RET", 0xC9, I8080_NO_OPERAND},
    {"RLC", 0x07, I8080_NO_OPERAND},
    {"RM", 0xF8, I8080_NO_OPERAND},
    {"RNC", 0xD0, I8080_NO_OPERAND},
    {"RNZ", 0xC0, I8080_NO_OPERAND},
    {"RP", 0xF0, I8080_NO_OPERAND},
    {"RPE", 0xE8, I8080_NO_OPERAND},
    {"RPO", 0xE0, I8080_NO_OPERAND},
    {"RRC", 0x0F, I8080_NO_OPERAND},
    {"RST", 0xC7, I8080_RESTART},
    {"RZ", 0xC8, I8080_NO_OPERAND},
    {"SBB", 0x98, I8080_SOURCE},
    {"SBI", 0xDE, I8080_BYTE},
    {"SHLD", 0x22, I8080_WORD},
    {"SPHL", 0xF9, I8080_NO_OPERAND},
    {"STA", 0x32, I8080_WORD},
    {"STAX", 0x02, I8080_POINTER_PAIR},
    {"STC", 0x37, I8080_NO_OPERAND},
    {"SUB", 0x90, I8080_SOURCE},
    {"SUI", 0xD6, I8080_BYTE},
    {"XCHG", 0xEB, I8080_NO_OPERAND},
    {"XRA", 0xA8, I8080_SOURCE},
    {"XRI", 0xEE, I8080_BYTE},
    {"XTHL", 0xE3, I8080_NO_OPERAND},
};

static int compare_name(const void *name, const void *mnemonic)
{
    return strcmp(name, ((const I8080Mnemonic *)mnemonic)->name);
}

const I8080Mnemonic *i8080_mnemonic_named(const char *name)
{
    return bsearch(name, mnemonics, COUNT(mnemonics), sizeof *mnemonics, compare_name);
}

/* HLT has the place of MOV M,M, and comes first. */
const I8080Mnemonic *i8080_mnemonic_of(uint8_t opcode)
{
    for (const I8080Mnemonic *mnemonic = mnemonics; mnemonic < mnemonics + COUNT(mnemonics); mnemonic++)
        if ((opcode & ~i8080_operand_bits(mnemonic->form)) == mnemonic->opcode)
            return mnemonic;
    return NULL;
}

uint8_t i8080_operand_bits(I8080Form form)
{
    switch (form) {
    case I8080_SOURCE: return 0x07;
    case I8080_TARGET:
    case I8080_TARGET_AND_BYTE:
    case I8080_RESTART: return 0x38;
    case I8080_TARGET_AND_SOURCE: return 0x3F;
    case I8080_PAIR:
    case I8080_PAIR_AND_WORD:
    case I8080_STACKED_PAIR: return 0x30;
    case I8080_POINTER_PAIR: return 0x10;
    default: return 0;
    }
}
