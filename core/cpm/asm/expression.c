#include "core/cpm/asm/expression.h"

#include "core/base/bytes.h"
#include "core/cpm/asm/output.h"
#include "core/cpm/asm/symbols.h"
#include "core/cpm/asm/words.h"

/* An expression that needs more is an error in Digital Research's ASM. */
enum { MAX_VALUES = 8, MAX_OPERATORS = 10, LONGEST_SHIFT = 16 };

/* NOT and the minus sign first apply what waits, as other operators do. So 2*-1 is an error. */
static const uint8_t precedence[] = {
    [ASM_OPEN] = 0,   [ASM_CLOSE] = 1, [ASM_OR] = 2,    [ASM_XOR] = 2,    [ASM_AND] = 3,
    [ASM_NOT] = 4,    [ASM_PLUS] = 5,  [ASM_MINUS] = 5, [ASM_NEGATE] = 5, [ASM_TIMES] = 6,
    [ASM_DIVIDE] = 6, [ASM_MOD] = 6,   [ASM_SHL] = 6,   [ASM_SHR] = 6,
};

typedef struct Expression {
    Cpm *cpm;
    uint16_t values[MAX_VALUES];
    AsmOperator operators[MAX_OPERATORS];
    uint32_t value_count, operator_count;
    bool wants_operand;
} Expression;

static uint16_t refuse(Expression *expression)
{
    asm_flag(expression->cpm, ASM_BAD_EXPRESSION);
    return 0;
}

static void push(Expression *expression, uint32_t value)
{
    if (expression->value_count == MAX_VALUES)
        refuse(expression);
    else
        expression->values[expression->value_count++] = (uint16_t)value;
}

static uint32_t pop(Expression *expression)
{
    return expression->value_count ? expression->values[--expression->value_count] : refuse(expression);
}

static uint32_t apply(Expression *expression, AsmOperator sign)
{
    uint32_t right = pop(expression);
    if (sign == ASM_NOT || sign == ASM_NEGATE)
        return sign == ASM_NOT ? ~right : 0 - right;
    uint32_t left = pop(expression);
    switch (sign) {
    case ASM_OR: return left | right;
    case ASM_XOR: return left ^ right;
    case ASM_AND: return left & right;
    case ASM_PLUS: return left + right;
    case ASM_MINUS: return left - right;
    case ASM_TIMES: return left * right;
    case ASM_DIVIDE: return right ? left / right : UINT16_MAX;
    case ASM_MOD: return right ? left % right : left;
    case ASM_SHL: return right <= LONGEST_SHIFT ? left << right : refuse(expression);
    case ASM_SHR: return right <= LONGEST_SHIFT ? left >> right : refuse(expression);
    default: return refuse(expression);
    }
}

static void apply_down_to(Expression *expression, uint8_t lowest)
{
    while (expression->operator_count &&
           precedence[expression->operators[expression->operator_count - 1]] >= lowest)
        push(expression, apply(expression, expression->operators[--expression->operator_count]));
}

static void take_operator(Expression *expression, AsmOperator sign)
{
    if (expression->wants_operand && sign == ASM_PLUS)
        return;
    if (expression->wants_operand && sign == ASM_MINUS)
        sign = ASM_NEGATE;
    if (sign != ASM_NOT && expression->wants_operand != (sign == ASM_OPEN || sign == ASM_NEGATE))
        refuse(expression);
    expression->wants_operand = sign != ASM_CLOSE;
    if (sign != ASM_OPEN)
        apply_down_to(expression, precedence[sign]);
    if (expression->operator_count == (sign == ASM_CLOSE ? 0 : MAX_OPERATORS))
        refuse(expression);
    else if (sign == ASM_CLOSE)
        expression->operator_count--;
    else
        expression->operators[expression->operator_count++] = sign;
}

static uint16_t value_of_name(Cpm *cpm, const AsmToken *name)
{
    AsmSymbol symbol = asm_enter_symbol(cpm, name);
    if (asm_symbol_kind(cpm, symbol) == ASM_NO_VALUE)
        asm_flag(cpm, ASM_UNDEFINED);
    return asm_symbol_value(cpm, symbol);
}

static uint32_t value_of(Expression *expression, const AsmToken *token, AsmWord word)
{
    Cpm *cpm = expression->cpm;
    const uint8_t *text = (const uint8_t *)token->text;
    if (word.kind != ASM_NOT_RESERVED)
        return word.kind == ASM_DIRECTIVE ? refuse(expression) : word.code;
    switch (token->kind) {
    case ASM_NUMBER: return token->value;
    case ASM_NAME: return value_of_name(cpm, token);
    case ASM_STRING:
        return token->length == 1 ? text[0] : token->length == 2 ? get_le16(text) : refuse(expression);
    default: return asm_at_mark(cpm, '$') ? assembly_of(cpm)->statement_address : refuse(expression);
    }
}

static void take(Expression *expression, const AsmToken *token)
{
    AsmWord word = asm_word(token);
    if (word.kind == ASM_OPERATOR) {
        take_operator(expression, word.code);
        return;
    }
    push(expression, value_of(expression, token, word));
    if (!expression->wants_operand)
        refuse(expression);
    expression->wants_operand = false;
}

uint16_t asm_evaluate(Cpm *cpm, AsmToken *token)
{
    Expression expression = {.cpm = cpm, .wants_operand = true};
    for (; !asm_at_mark(cpm, ',') && !asm_at_statement_end(cpm); asm_scan(cpm, token))
        if (!asm_is_flagged(cpm))
            take(&expression, token);
    apply_down_to(&expression, 0);
    if (expression.value_count != 1)
        refuse(&expression);
    return asm_is_flagged(cpm) ? 0 : expression.values[0];
}
