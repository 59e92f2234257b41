#include "core/cpm/asm/instruction.h"

#include "core/cpm/asm/expression.h"
#include "core/cpm/asm/output.h"

static uint16_t next_operand(Cpm *cpm)
{
    AsmToken token;
    asm_scan(cpm, &token);
    return asm_evaluate(cpm, &token);
}

static void expect_comma(Cpm *cpm)
{
    if (!asm_at_mark(cpm, ','))
        asm_flag(cpm, ASM_NO_COMMA);
}

static void emit_byte_operand(Cpm *cpm)
{
    uint16_t value = next_operand(cpm);
    if (value > UINT8_MAX)
        asm_flag(cpm, ASM_BAD_VALUE);
    asm_emit(cpm, (uint8_t)value);
}

static void emit_word_operand(Cpm *cpm)
{
    uint16_t value = next_operand(cpm);
    asm_emit(cpm, (uint8_t)value);
    asm_emit(cpm, (uint8_t)(value >> 8));
}

/* Adds a register to the opcode, in those of its bits that are `allowed`. For a value that is no register,
 * Digital Research's ASM puts the error's letter in place of the opcode. */
static uint8_t add_register(Cpm *cpm, uint8_t opcode, uint32_t shift, uint8_t allowed, I8080Form form)
{
    uint32_t number = next_operand(cpm), bits = (number & I8080_LAST_REGISTER) << shift;
    if (number > I8080_LAST_REGISTER) {
        asm_flag(cpm, ASM_BAD_VALUE);
        opcode = ASM_BAD_VALUE;
    }
    if (bits & ~(uint32_t)allowed && !(form == I8080_STACKED_PAIR && number == I8080_LAST_REGISTER))
        asm_flag(cpm, ASM_BAD_REGISTER);
    return (uint8_t)(opcode | (bits & allowed));
}

void asm_instruction(Cpm *cpm, AsmWord word)
{
    AsmToken token;
    uint8_t opcode = word.code, bits = i8080_operand_bits(word.form);
    if (bits > I8080_LAST_REGISTER)
        opcode =
            add_register(cpm, opcode, I8080_TARGET_SHIFT, bits & (uint8_t)~I8080_LAST_REGISTER, word.form);
    if (word.form == I8080_TARGET_AND_SOURCE)
        expect_comma(cpm);
    if (bits & I8080_LAST_REGISTER)
        opcode = add_register(cpm, opcode, 0, I8080_LAST_REGISTER, word.form);
    asm_emit(cpm, opcode);
    if (word.form == I8080_TARGET_AND_BYTE || word.form == I8080_PAIR_AND_WORD)
        expect_comma(cpm);
    if (word.form == I8080_BYTE || word.form == I8080_TARGET_AND_BYTE)
        emit_byte_operand(cpm);
    else if (word.form == I8080_WORD || word.form == I8080_PAIR_AND_WORD)
        emit_word_operand(cpm);
    else if (word.form == I8080_NO_OPERAND)
        asm_scan(cpm, &token);
}
