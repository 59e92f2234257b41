#include "core/cpm/asm/scanner.h"

#include "core/base/bytes.h"
#include "core/base/intel_hex.h"
#include "core/cpm/asm/output.h"

enum { CHARACTER_CYCLES = 20, QUOTE = '\'' };

/* Leaves the character to be seen again. */
static uint8_t peek(Cpm *cpm)
{
    Assembly *assembly = assembly_of(cpm);
    if (!(uint8_t)assembly->ahead) {
        int32_t byte = cpm_stream_read(cpm, &assembly->source);
        assembly->ahead = byte == CPM_NO_MORE ? CPM_END_OF_FILE : (uint32_t)byte;
        asm_list_character(cpm, (uint8_t)assembly->ahead);
        cpm_spend(cpm, CHARACTER_CYCLES);
    }
    return (uint8_t)assembly->ahead;
}

static void advance(Cpm *cpm)
{
    assembly_of(cpm)->ahead = 0;
}

static bool is_letter(uint8_t character)
{
    return ascii_upper(character) >= 'A' && ascii_upper(character) <= 'Z';
}

static bool is_digit(uint8_t character)
{
    return character >= '0' && character <= '9';
}

/* A token that is too long begins again. */
static void append(Cpm *cpm, AsmToken *token, uint8_t character)
{
    if (token->length == ASM_LONGEST_TOKEN) {
        asm_flag(cpm, ASM_OVERFLOW);
        token->length = 0;
    }
    token->text[token->length++] = (char)character;
    token->text[token->length] = '\0';
}

static void scan_name(Cpm *cpm, AsmToken *token)
{
    for (uint8_t next; next = peek(cpm), is_letter(next) || is_digit(next) || next == '$'; advance(cpm))
        if (next != '$')
            append(cpm, token, ascii_upper(next));
}

/* B and D are digits too, so they have been taken already. */
static uint32_t scan_radix(Cpm *cpm, AsmToken *token, uint8_t last)
{
    uint8_t next = ascii_upper(peek(cpm));
    if (next == 'H' || next == 'O' || next == 'Q') {
        advance(cpm);
        return next == 'H' ? 16 : 8;
    }
    if (last == 'B' || last == 'D')
        token->length--;
    return last == 'B' ? 2 : 10;
}

static void scan_number(Cpm *cpm, AsmToken *token)
{
    uint8_t last = 0;
    for (uint8_t next; next = peek(cpm), hex_digit(next) >= 0 || next == '$'; advance(cpm)) {
        last = ascii_upper(next);
        if (next != '$')
            append(cpm, token, last);
    }
    uint32_t radix = scan_radix(cpm, token, last);
    for (uint32_t i = 0; i < token->length; i++) {
        uint32_t digit = (uint32_t)hex_digit(token->text[i]);
        if (digit >= radix)
            asm_flag(cpm, ASM_BAD_VALUE);
        token->value = (uint16_t)(token->value * radix + digit);
    }
}

static void scan_string(Cpm *cpm, AsmToken *token)
{
    advance(cpm);
    for (;;) {
        uint8_t next = peek(cpm);
        if (next == '\r' || next == CPM_END_OF_FILE) {
            asm_flag(cpm, ASM_OVERFLOW);
            return;
        }
        advance(cpm);
        if (next == QUOTE) {
            if (peek(cpm) != QUOTE)
                return;
            advance(cpm);
        }
        append(cpm, token, next);
    }
}

static bool ends_statement(uint32_t character)
{
    return character == '\r' || character == '!' || character == CPM_END_OF_FILE;
}

static uint8_t skip_blanks_and_comment(Cpm *cpm)
{
    uint8_t next;
    while (next = peek(cpm), next == ' ' || next == '\t' || next == 0)
        advance(cpm);
    if (next == ';' || (next == '*' && asm_at_mark(cpm, '\n')))
        while (!ends_statement(next = peek(cpm)))
            advance(cpm);
    return next;
}

void asm_rewind_scanner(Cpm *cpm)
{
    advance(cpm);
    assembly_of(cpm)->mark = '\n';
    asm_begin_line(cpm);
}

void asm_scan(Cpm *cpm, AsmToken *token)
{
    uint8_t next = skip_blanks_and_comment(cpm);
    token->kind = is_letter(next)  ? ASM_NAME
                  : is_digit(next) ? ASM_NUMBER
                  : next == QUOTE  ? ASM_STRING
                                   : ASM_MARK;
    token->length = 0;
    token->value = 0;
    token->text[0] = '\0';
    assembly_of(cpm)->mark = token->kind == ASM_MARK ? next : 0;
    switch (token->kind) {
    case ASM_NAME: scan_name(cpm, token); break;
    case ASM_NUMBER: scan_number(cpm, token); break;
    case ASM_STRING: scan_string(cpm, token); break;
    case ASM_MARK:
        append(cpm, token, next);
        advance(cpm);
        if (next == '\n')
            asm_end_line(cpm);
    }
}

bool asm_at_mark(Cpm *cpm, char mark)
{
    return assembly_of(cpm)->mark == (uint8_t)mark;
}

bool asm_at_statement_end(Cpm *cpm)
{
    return ends_statement(assembly_of(cpm)->mark);
}
