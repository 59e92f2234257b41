#include "core/cpm/asm/statement.h"

#include "core/cpm/asm/expression.h"
#include "core/cpm/asm/instruction.h"
#include "core/cpm/asm/output.h"
#include "core/cpm/asm/symbols.h"

/* What Digital Research's ASM shows in place of the value, on a line with a D error and for an EQU with a P.
 */
enum { BYTE_OF_BAD_DATA = 0x0C, VALUE_OF_BAD_EQUATE = 0x010C };

typedef struct Statement {
    Cpm *cpm;
    AsmToken token;
} Statement;

static AsmSymbol label_of(const Statement *statement)
{
    return (AsmSymbol)assembly_of(statement->cpm)->label;
}

static void scan(Statement *statement)
{
    asm_scan(statement->cpm, &statement->token);
}

static uint16_t next_value(Statement *statement)
{
    scan(statement);
    return asm_evaluate(statement->cpm, &statement->token);
}

static AsmPhase skip_rest(Statement *statement)
{
    Cpm *cpm = statement->cpm;
    do
        scan(statement);
    while (!asm_at_mark(cpm, '\n') && !asm_at_mark(cpm, '!') && !asm_at_mark(cpm, CPM_END_OF_FILE));
    return asm_at_mark(cpm, '\n') ? ASM_AT_STATEMENT : ASM_AFTER_STATEMENT;
}

static AsmPhase refuse(Statement *statement, AsmError error)
{
    asm_flag(statement->cpm, error);
    return skip_rest(statement);
}

/* --- Labels --- */

/* False if the second pass finds another value than the first did. */
static bool give_label(Statement *statement, uint32_t value)
{
    Cpm *cpm = statement->cpm;
    AsmSymbol label = label_of(statement);
    AsmSymbolKind kind = asm_symbol_kind(cpm, label);
    assembly_of(cpm)->label = 0;
    if (assembly_of(cpm)->second_pass) {
        bool agrees = !label || asm_symbol_value(cpm, label) == value;
        if (!agrees)
            asm_flag(cpm, ASM_PHASE);
        return agrees;
    }
    if (kind != ASM_NO_VALUE)
        asm_flag(cpm, ASM_BAD_LABEL);
    asm_define_symbol(cpm, label, kind == ASM_VARIABLE ? kind : ASM_FIXED, (uint16_t)value);
    return true;
}

static void place_label(Statement *statement)
{
    give_label(statement, assembly_of(statement->cpm)->statement_address);
}

static void take_label(Statement *statement)
{
    AsmSymbol label = asm_enter_symbol(statement->cpm, &statement->token);
    if (label_of(statement))
        asm_flag(statement->cpm, ASM_BAD_LABEL);
    assembly_of(statement->cpm)->label = label;
}

/* Leaves the token that follows any line number and label. */
static AsmWord scan_to_operation(Statement *statement)
{
    Cpm *cpm = statement->cpm;
    scan(statement);
    for (;;) {
        AsmWord word = asm_word(&statement->token);
        bool is_label = statement->token.kind == ASM_NAME && word.kind == ASM_NOT_RESERVED;
        if (!is_label && statement->token.kind != ASM_NUMBER)
            return word;
        if (is_label)
            take_label(statement);
        scan(statement);
        if (is_label && asm_at_mark(cpm, ':'))
            scan(statement);
    }
}

/* --- Directives --- */

static void emit_bytes(Statement *statement)
{
    Cpm *cpm = statement->cpm;
    AsmToken *token = &statement->token;
    scan(statement);
    if (token->kind == ASM_STRING && token->length != 1) {
        for (uint32_t i = 0; i < token->length; i++)
            asm_emit(cpm, (uint8_t)token->text[i]);
        scan(statement);
        return;
    }
    uint16_t value = asm_evaluate(cpm, token);
    if (value > UINT8_MAX)
        asm_flag(cpm, ASM_BAD_DATA);
    asm_emit(cpm, value > UINT8_MAX ? BYTE_OF_BAD_DATA : (uint8_t)value);
}

static void emit_word(Statement *statement)
{
    uint16_t value = next_value(statement);
    asm_emit(statement->cpm, (uint8_t)value);
    asm_emit(statement->cpm, (uint8_t)(value >> 8));
}

/* $ moves on with each item. */
static AsmPhase define_data(Statement *statement, void (*emit_item)(Statement *statement))
{
    Cpm *cpm = statement->cpm;
    Assembly *assembly = assembly_of(cpm);
    place_label(statement);
    do {
        emit_item(statement);
        assembly->statement_address = assembly->next_address;
    } while (asm_at_mark(cpm, ','));
    if (!asm_at_mark(cpm, '\r'))
        asm_flag(cpm, ASM_BAD_DATA);
    return ASM_AFTER_STATEMENT;
}

static AsmPhase reserve_space(Statement *statement)
{
    Assembly *assembly = assembly_of(statement->cpm);
    place_label(statement);
    asm_list_address(statement->cpm, assembly->statement_address);
    assembly->next_address = (uint16_t)(assembly->statement_address + next_value(statement));
    return ASM_AFTER_STATEMENT;
}

static AsmPhase set_origin(Statement *statement)
{
    Assembly *assembly = assembly_of(statement->cpm);
    uint16_t origin = next_value(statement);
    if (!asm_is_flagged(statement->cpm)) {
        assembly->statement_address = assembly->next_address = origin;
        asm_list_address(statement->cpm, origin);
    }
    place_label(statement);
    return ASM_AFTER_STATEMENT;
}

static AsmPhase equate(Statement *statement)
{
    if (!label_of(statement))
        return refuse(statement, ASM_BAD_SYNTAX);
    uint16_t value = next_value(statement);
    asm_list_equate(statement->cpm, give_label(statement, value) ? value : VALUE_OF_BAD_EQUATE);
    return ASM_AFTER_STATEMENT;
}

/* A symbol's first SET counts as an error, unseen in the first pass, and so gives it 0. */
static AsmPhase set_variable(Statement *statement)
{
    Cpm *cpm = statement->cpm;
    if (!label_of(statement))
        return refuse(statement, ASM_BAD_SYNTAX);
    if (asm_symbol_kind(cpm, label_of(statement)) != ASM_VARIABLE)
        asm_flag(cpm, ASM_BAD_LABEL);
    asm_define_symbol(cpm, label_of(statement), ASM_VARIABLE, next_value(statement));
    assembly_of(cpm)->label = 0;
    return ASM_AFTER_STATEMENT;
}

/* Only the lowest bit counts, and a faulty condition holds. */
static AsmPhase begin_if(Statement *statement)
{
    place_label(statement);
    bool holds = next_value(statement) & 1;
    return holds || asm_is_flagged(statement->cpm) ? ASM_AFTER_STATEMENT : ASM_IN_FALSE_IF;
}

static AsmPhase end_if(Statement *statement)
{
    place_label(statement);
    scan(statement);
    return ASM_AFTER_STATEMENT;
}

/* Digital Research's ASM takes what follows the Ctrl-Z for more of END's operand, and lists it. True if a CR
 * ends that. */
static bool read_past_end_of_file(Statement *statement)
{
    Cpm *cpm = statement->cpm;
    while (!assembly_of(cpm)->source.ended && !asm_at_mark(cpm, '\r'))
        scan(statement);
    return asm_at_mark(cpm, '\r');
}

static AsmPhase end_program(Statement *statement)
{
    Cpm *cpm = statement->cpm;
    Assembly *assembly = assembly_of(cpm);
    place_label(statement);
    asm_list_address(cpm, assembly->statement_address);
    if (asm_is_flagged(cpm))
        return skip_rest(statement);
    uint16_t start = next_value(statement);
    bool is_valid = !asm_is_flagged(cpm), lacks_line_end = asm_at_mark(cpm, CPM_END_OF_FILE);
    if (lacks_line_end && read_past_end_of_file(statement))
        is_valid = false;
    if (is_valid)
        assembly->start_address = start;
    asm_unflag(cpm);
    scan(statement);
    if (asm_at_mark(cpm, '\n'))
        return ASM_AT_END;
    if (lacks_line_end)
        asm_end_line(cpm);
    return lacks_line_end || asm_at_mark(cpm, CPM_END_OF_FILE) ? ASM_AT_END
                                                               : refuse(statement, ASM_BAD_SYNTAX);
}

static AsmPhase obey(Statement *statement, AsmDirective directive)
{
    switch (directive) {
    case ASM_DB: return define_data(statement, emit_bytes);
    case ASM_DW: return define_data(statement, emit_word);
    case ASM_DS: return reserve_space(statement);
    case ASM_ORG: return set_origin(statement);
    case ASM_EQU: return equate(statement);
    case ASM_SET: return set_variable(statement);
    case ASM_IF: return begin_if(statement);
    case ASM_ENDIF: return end_if(statement);
    case ASM_END: return end_program(statement);
    default:
        asm_flag(statement->cpm, ASM_NOT_IMPLEMENTED);
        place_label(statement);
        return skip_rest(statement);
    }
}

/* --- Steps --- */

AsmPhase asm_statement(Cpm *cpm)
{
    Statement statement = {.cpm = cpm};
    assembly_of(cpm)->statement_address = assembly_of(cpm)->next_address;
    AsmWord word = scan_to_operation(&statement);
    if (word.kind == ASM_DIRECTIVE)
        return obey(&statement, word.code);
    if (asm_at_mark(cpm, '*'))
        return label_of(&statement) ? refuse(&statement, ASM_BAD_SYNTAX) : skip_rest(&statement);
    if (word.kind == ASM_INSTRUCTION)
        asm_instruction(cpm, word);
    else if (statement.token.kind != ASM_MARK)
        return refuse(&statement, ASM_BAD_SYNTAX);
    place_label(&statement);
    return ASM_AFTER_STATEMENT;
}

/* Whatever follows a CR is taken for its LF. */
AsmPhase asm_after_statement(Cpm *cpm)
{
    Statement statement = {.cpm = cpm};
    if (!asm_at_statement_end(cpm))
        return refuse(&statement, ASM_BAD_SYNTAX);
    if (asm_at_mark(cpm, CPM_END_OF_FILE))
        return ASM_AT_END;
    if (asm_at_mark(cpm, '\r'))
        scan(&statement);
    return ASM_AT_STATEMENT;
}

/* IFs do not nest. */
AsmPhase asm_skip_to_endif(Cpm *cpm)
{
    Statement statement = {.cpm = cpm};
    scan(&statement);
    if (asm_at_mark(cpm, CPM_END_OF_FILE)) {
        asm_flag(cpm, ASM_UNBALANCED_IF);
        return ASM_AT_END;
    }
    AsmWord word = asm_word(&statement.token);
    return word.kind == ASM_DIRECTIVE && word.code == ASM_ENDIF ? end_if(&statement) : ASM_IN_FALSE_IF;
}
