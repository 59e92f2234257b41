/* Private to the library: the instructions that move or work on data. The numbers are the clocks of Intel's
 * tables; those for addresses and for words on the bus are added where they arise. */
#ifndef I8088_INSTRUCTIONS_H
#define I8088_INSTRUCTIONS_H

#include "i8088/control.h"

/* Bit 1 of many opcodes. */
INLINE bool to_register(unsigned opcode)
{
    return opcode & 2;
}

/* Data transfer */

INLINE void move(Live *x, Width width, unsigned opcode)
{
    Operand operand = decode(x);
    if (to_register(opcode)) {
        set_register(x, width, operand.reg, get(x, width, operand));
        spend_either(x, operand, 2, 8);
    } else {
        set(x, width, operand, get_register(x, width, operand.reg));
        spend_either(x, operand, 2, 9);
    }
}

INLINE void move_immediate(Live *x, Width width)
{
    Operand operand = decode(x);
    set(x, width, operand, fetch(x, width));
    spend_either(x, operand, 4, 10);
}

INLINE void move_accumulator(Live *x, Width width, unsigned opcode)
{
    uint16_t offset = fetch(x, WORD);
    if (opcode & 2)
        write_memory(x, width, data_segment(x, DS), offset, get_register(x, width, AX));
    else
        set_register(x, width, AX, read_memory(x, width, data_segment(x, DS), offset));
    spend(x, 10);
}

/* On the 8088 the load of any segment register, not only SS, holds off interrupts. */
INLINE void load_segment(Live *x, unsigned number, uint16_t value)
{
    set_segment(x, number & 3, value);
    x->pending = AFTER_SEGMENT_LOAD;
}

INLINE void move_segment(Live *x, unsigned opcode)
{
    Operand operand = decode(x);
    if (to_register(opcode))
        load_segment(x, operand.reg, get(x, WORD, operand));
    else
        set(x, WORD, operand, x->cpu->segments[operand.reg & 3]);
    spend_either(x, operand, 2, to_register(opcode) ? 8 : 9);
}

/* PUSH SP pushes the new value. */
INLINE uint16_t value_to_push(const Live *x, unsigned number)
{
    return (uint16_t)(x->cpu->registers[number] - (number == SP ? 2 : 0));
}

INLINE void pop_operand(Live *x)
{
    Operand operand = decode(x);
    set(x, WORD, operand, pop(x));
    spend_either(x, operand, 8, 17);
}

INLINE void exchange(Live *x, Width width)
{
    Operand operand = decode(x);
    uint16_t value = get(x, width, operand);
    set(x, width, operand, get_register(x, width, operand.reg));
    set_register(x, width, operand.reg, value);
    spend_either(x, operand, 4, 17);
}

INLINE void exchange_ax(Live *x, unsigned number)
{
    uint16_t value = x->cpu->registers[number];
    x->cpu->registers[number] = x->cpu->ax;
    x->cpu->ax = value;
    spend(x, 3);
}

INLINE void translate(Live *x)
{
    uint16_t offset = (uint16_t)(x->cpu->bx + get_register(x, BYTE, AL));
    set_register(x, BYTE, AL, read_memory(x, BYTE, data_segment(x, DS), offset));
    spend(x, 11);
}

INLINE void load_address(Live *x)
{
    Operand operand = decode(x);
    set_register(x, WORD, operand.reg, operand.offset);
    spend(x, 2);
}

INLINE void load_pointer(Live *x, unsigned segment)
{
    Operand operand = decode(x);
    set_register(x, WORD, operand.reg, get(x, WORD, operand));
    x->cpu->segments[segment] = get_second_word(x, operand);
    spend(x, 16);
}

/* IN and OUT. Bit 0 of the opcode asks for a word, bit 1 for output, bit 3 for the port in DX. */
INLINE void transfer_port(Live *x, unsigned opcode)
{
    uint16_t port = opcode & 8 ? x->cpu->dx : fetch(x, BYTE);
    for (unsigned n = 0; n <= (opcode & 1); n++) {
        if (opcode & 2)
            output(x, (uint16_t)(port + n), (uint8_t)get_register(x, BYTE, n * AH));
        else
            set_register(x, BYTE, n * AH, input(x, (uint16_t)(port + n)));
    }
    spend(x, (opcode & 8 ? 8 : 10) + (opcode & 1 ? WORD_PENALTY : 0));
}

/* Arithmetic and logic */

INLINE void alu_operands(Live *x, Width width, unsigned opcode)
{
    Operation operation = (Operation)(opcode >> 3);
    Operand operand = decode(x);
    uint16_t other = get(x, width, operand), own = get_register(x, width, operand.reg);
    if (to_register(opcode)) {
        uint16_t result = alu(x, width, operation, own, other);
        if (operation != CMP)
            set_register(x, width, operand.reg, result);
        spend_either(x, operand, 3, 9);
    } else {
        uint16_t result = alu(x, width, operation, other, own);
        if (operation != CMP)
            set(x, width, operand, result);
        spend_either(x, operand, 3, operation == CMP ? 9 : 16);
    }
}

INLINE void alu_accumulator(Live *x, Width width, unsigned opcode)
{
    Operation operation = (Operation)(opcode >> 3);
    uint16_t result = alu(x, width, operation, get_register(x, width, AX), fetch(x, width));
    if (operation != CMP)
        set_register(x, width, AX, result);
    spend(x, 4);
}

/* Opcodes 80 to 83; the last extends a byte to a word. */
INLINE void alu_immediate(Live *x, Width width, unsigned opcode)
{
    Operand operand = decode(x);
    uint16_t immediate = width == WORD && opcode & 2 ? fetch_signed_byte(x) : fetch(x, width);
    uint16_t result = alu(x, width, (Operation)operand.reg, get(x, width, operand), immediate);
    if (operand.reg != CMP)
        set(x, width, operand, result);
    spend_either(x, operand, 4, operand.reg == CMP ? 10 : 17);
}

INLINE void test_operands(Live *x, Width width)
{
    Operand operand = decode(x);
    note_logic(x, width, get(x, width, operand) & get_register(x, width, operand.reg));
    spend_either(x, operand, 3, 9);
}

INLINE void test_accumulator(Live *x, Width width)
{
    note_logic(x, width, get_register(x, width, AX) & fetch(x, width));
    spend(x, 4);
}

INLINE void inc_dec_register(Live *x, unsigned number, bool down)
{
    set_register(x, WORD, number, inc_dec(x, WORD, down, get_register(x, WORD, number)));
    spend(x, 2);
}

INLINE void shift_operand(Live *x, Width width, unsigned opcode)
{
    bool by_cl = opcode & 2;
    uint8_t count = by_cl ? (uint8_t)x->cpu->cx : 1;
    Operand operand = decode(x);
    set(x, width, operand, shift(x, width, (Shift)operand.reg, get(x, width, operand), count));
    spend_either(x, operand, by_cl ? 8 + 4 * count : 2, by_cl ? 20 + 4 * count : 15);
}

/* Opcodes F6 and F7. Intel gives a range of times for multiplying and dividing; these are the middles. */
INLINE void unary_group(Live *x, Width width)
{
    enum { TEST, TEST_ALIAS, NOT, NEG, MUL, IMUL, DIV, IDIV };
    static const uint8_t times[][2] = {{74, 126}, {89, 141}, {85, 153}, {107, 175}};
    Operand operand = decode(x);
    uint16_t value = get(x, width, operand);
    if (operand.reg < NOT) {
        note_logic(x, width, value & fetch(x, width));
        spend_either(x, operand, 5, 11);
    } else if (operand.reg < MUL) {
        set(x, width, operand, operand.reg == NOT ? (uint16_t)~value : alu(x, width, SUB, 0, value));
        spend_either(x, operand, 3, 16);
    } else {
        spend(x, times[operand.reg - MUL][width == WORD] + (operand.in_memory ? 6 : 0));
        if (operand.reg < DIV)
            multiply(x, width, operand.reg == IMUL, value);
        else if (!divide(x, width, operand.reg == IDIV, value))
            divide_error(x);
    }
}

/* Opcodes FE and FF. Where FE jumps or pushes, which Intel leaves undefined, the high byte is FF. */
INLINE void indirect_group(Live *x, Width width)
{
    enum { INC, DEC, CALL, CALL_FAR, JMP, JMP_FAR };
    Operand operand = decode(x);
    uint16_t value = get(x, width, operand);
    if (operand.reg <= DEC) {
        set(x, width, operand, inc_dec(x, width, operand.reg == DEC, value));
        spend_either(x, operand, 3, 15);
        return;
    }
    value |= (uint16_t)~mask_of(width);
    if (operand.reg == CALL) {
        push(x, x->ip);
        x->ip = value;
        spend_either(x, operand, 16, 21);
    } else if (operand.reg == JMP) {
        x->ip = value;
        spend_either(x, operand, 11, 18);
    } else if (operand.reg <= JMP_FAR) {
        jump_far(x, operand.reg == CALL_FAR, get_second_word(x, operand), value);
        spend(x, operand.reg == CALL_FAR ? 37 : 24);
    } else {
        push(x, width == WORD && !operand.in_memory ? value_to_push(x, operand.rm) : value);
        spend_either(x, operand, 11, 16);
    }
}

/* Strings */

typedef enum StringKind { MOVS, CMPS, STOS, LODS, SCAS } StringKind;

INLINE void string_round(Live *x, Width width, StringKind kind)
{
    I8088 *cpu = x->cpu;
    uint16_t step = (uint16_t)(cpu->flags & I8088_DF ? 0U - width / 8 : width / 8);
    uint16_t value = get_register(x, width, AX);
    if (kind == MOVS || kind == CMPS || kind == LODS) {
        value = read_memory(x, width, data_segment(x, DS), cpu->si);
        cpu->si += step;
    }
    if (kind == LODS) {
        set_register(x, width, AX, value);
        return;
    }
    if (kind == MOVS || kind == STOS)
        write_memory(x, width, cpu->es, cpu->di, value);
    else
        alu(x, width, CMP, value, read_memory(x, width, cpu->es, cpu->di));
    cpu->di += step;
}

/* When the slice ends between rounds, the opcode is left to be run again with its prefixes. */
INLINE void string(Live *x, Width width, StringKind kind)
{
    enum { REPEAT_TIME = 7 }; /* 9 with the prefix */
    static const uint8_t single_times[] = {18, 22, 11, 12, 15}, round_times[] = {17, 22, 10, 13, 15};
    if (!(x->prefixes & PENDING_REPEAT)) {
        string_round(x, width, kind);
        spend(x, single_times[kind]);
        return;
    }
    if ((x->prefixes & PENDING_PHASE) != AFTER_ROUND)
        spend(x, REPEAT_TIME);
    while (x->cpu->cx) {
        string_round(x, width, kind);
        spend(x, round_times[kind]);
        bool ended = (kind == CMPS || kind == SCAS) && zero(x) != ((x->prefixes & PENDING_REPE) != 0);
        if (--x->cpu->cx == 0 || ended)
            return;
        if (x->left <= 0) {
            x->ip--;
            x->pending = (x->prefixes & ~(unsigned)PENDING_PHASE) | AFTER_ROUND;
            return;
        }
    }
}

#endif
