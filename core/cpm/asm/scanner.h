/* Parts ASM's source into tokens, and passes its characters on to the listing. */
#ifndef CORE_CPM_ASM_SCANNER_H
#define CORE_CPM_ASM_SCANNER_H

#include "core/cpm/asm/assembly.h"

enum { ASM_LONGEST_TOKEN = 64 };

/* A mark is any other single character. CR and LF are marks, and a comment is skipped. */
typedef enum AsmTokenKind { ASM_MARK, ASM_NAME, ASM_NUMBER, ASM_STRING } AsmTokenKind;

typedef struct AsmToken {
    AsmTokenKind kind;
    uint8_t length;
    char text[ASM_LONGEST_TOKEN + 1]; /* a name is in upper case, has no $, and ends in a zero */
    uint16_t value;                   /* of a number */
} AsmToken;

void asm_rewind_scanner(Cpm *cpm);
void asm_scan(Cpm *cpm, AsmToken *token);

/* Of the latest token. */
bool asm_at_mark(Cpm *cpm, char mark);
bool asm_at_statement_end(Cpm *cpm);

#endif
