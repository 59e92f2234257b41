#include "core/cpm/asm/words.h"

#include "core/base/bytes.h"

#include <stdlib.h>
#include <string.h>

typedef struct Reserved {
    char name[6];
    uint8_t kind, code;
} Reserved;

/* In order of name. */
static const Reserved reserved[] = {
    {"(", ASM_OPERATOR, ASM_OPEN},
    {")", ASM_OPERATOR, ASM_CLOSE},
    {"*", ASM_OPERATOR, ASM_TIMES},
    {"+", ASM_OPERATOR, ASM_PLUS},
    {"-", ASM_OPERATOR, ASM_MINUS},
    {"/", ASM_OPERATOR, ASM_DIVIDE},
    {"A", ASM_REGISTER, 7},
    {"AND", ASM_OPERATOR, ASM_AND},
    {"B", ASM_REGISTER, 0},
    {"C", ASM_REGISTER, 1},
    {"D", ASM_REGISTER, 2},
    {"DB", ASM_DIRECTIVE, ASM_DB},
    {"DS", ASM_DIRECTIVE, ASM_DS},
    {"DW", ASM_DIRECTIVE, ASM_DW},
    {"E", ASM_REGISTER, 3},
    {"END", ASM_DIRECTIVE, ASM_END},
    {"ENDIF", ASM_DIRECTIVE, ASM_ENDIF},
    {"ENDM", ASM_DIRECTIVE, ASM_FOR_MAC},
    {"EQU", ASM_DIRECTIVE, ASM_EQU},
    {"H", ASM_REGISTER, 4},
    {"IF", ASM_DIRECTIVE, ASM_IF},
    {"L", ASM_REGISTER, 5},
    {"M", ASM_REGISTER, 6},
    {"MACRO", ASM_DIRECTIVE, ASM_FOR_MAC},
    {"MOD", ASM_OPERATOR, ASM_MOD},
    {"NOT", ASM_OPERATOR, ASM_NOT},
    {"OR", ASM_OPERATOR, ASM_OR},
    {"ORG", ASM_DIRECTIVE, ASM_ORG},
    {"PSW", ASM_REGISTER, 6},
    {"SET", ASM_DIRECTIVE, ASM_SET},
    {"SHL", ASM_OPERATOR, ASM_SHL},
    {"SHR", ASM_OPERATOR, ASM_SHR},
    {"SP", ASM_REGISTER, 6},
    {"TITLE", ASM_DIRECTIVE, ASM_FOR_MAC},
    {"XOR", ASM_OPERATOR, ASM_XOR},
};

static int compare_name(const void *name, const void *row)
{
    return strcmp(name, ((const Reserved *)row)->name);
}

AsmWord asm_word(const AsmToken *token)
{
    if (token->kind == ASM_NUMBER || token->kind == ASM_STRING)
        return (AsmWord){0};
    const Reserved *row = bsearch(token->text, reserved, COUNT(reserved), sizeof *reserved, compare_name);
    if (row)
        return (AsmWord){.kind = row->kind, .code = row->code};
    const I8080Mnemonic *mnemonic = i8080_mnemonic_named(token->text);
    return mnemonic ? (AsmWord){ASM_INSTRUCTION, mnemonic->opcode, mnemonic->form} : (AsmWord){0};
}
