/* Private to the library: jumps, calls, interrupts, prefixes and processor control. */
#ifndef I8088_CONTROL_H
#define I8088_CONTROL_H

#include "i8088/alu.h"

/* Jumps */

INLINE void jump_by(Live *x, uint16_t displacement)
{
    x->ip += displacement;
}

INLINE void jump_if(Live *x, bool taken, int32_t time_taken, int32_t time_passed)
{
    uint16_t displacement = fetch_signed_byte(x);
    if (taken) {
        jump_by(x, displacement);
        spend(x, time_taken);
    } else {
        spend(x, time_passed);
    }
}

/* The conditions of opcodes 70 to 7F come in pairs, the second of each being the opposite. */
INLINE void jump_on(Live *x, unsigned opcode, bool condition)
{
    jump_if(x, condition != (opcode & 1), 16, 4);
}

INLINE void jump_far(Live *x, bool call, uint16_t segment, uint16_t offset)
{
    if (call) {
        push(x, x->cpu->cs);
        push(x, x->ip);
    }
    set_segment(x, CS, segment);
    x->ip = offset;
}

INLINE void jump_far_direct(Live *x, bool call)
{
    uint16_t offset = fetch(x, WORD);
    jump_far(x, call, fetch(x, WORD), offset);
    spend(x, call ? 28 : 15);
}

INLINE void call_near(Live *x)
{
    uint16_t displacement = fetch(x, WORD);
    push(x, x->ip);
    jump_by(x, displacement);
    spend(x, 19);
}

/* The even opcodes also drop arguments from the stack. */
INLINE void return_from_call(Live *x, unsigned opcode, bool far)
{
    bool drops = !(opcode & 1);
    uint16_t arguments = drops ? fetch(x, WORD) : 0;
    x->ip = pop(x);
    if (far)
        set_segment(x, CS, pop(x));
    x->cpu->sp += arguments;
    spend(x, far ? (drops ? 17 : 18) : (drops ? 12 : 8));
}

/* Interrupts and flags */

INLINE void interrupt(Live *x, unsigned vector, int32_t time)
{
    I8088 *cpu = x->cpu;
    cpu->flags = get_flags(x);
    cpu->ip = x->ip;
    publish_time(cpu, x->left);
    i8088_enter_interrupt(cpu, (uint8_t)vector);
    x->left = cpu->scratch.left;
    set_segment(x, CS, cpu->cs);
    x->ip = cpu->ip;
    spend(x, time + INTERRUPT_PENALTY);
}

/* Unlike its successors, the 8088 pushes the address of the next instruction. */
INLINE void divide_error(Live *x)
{
    interrupt(x, VECTOR_DIVIDE, 51);
}

INLINE void interrupt_on_overflow(Live *x)
{
    if (overflow(x))
        interrupt(x, VECTOR_OVERFLOW, 53);
    else
        spend(x, 4);
}

INLINE void set_control_flags(Live *x, unsigned flags)
{
    x->cpu->flags = (uint16_t)flags;
    if (flags & I8088_TF || (flags & I8088_IF && x->cpu->irq))
        end_slice(x);
}

INLINE void pop_flags(Live *x)
{
    uint16_t flags = pop(x);
    set_arithmetic_flags(x, flags);
    set_control_flags(x, flags);
}

INLINE void return_from_interrupt(Live *x)
{
    x->ip = pop(x);
    set_segment(x, CS, pop(x));
    pop_flags(x);
    spend(x, 24);
}

/* CLI, STI, CLD and STD. */
INLINE void change_control_flag(Live *x, unsigned flag, bool on)
{
    set_control_flags(x, (x->cpu->flags & ~flag) | (on ? flag : 0));
    if (on && flag == I8088_IF)
        x->pending = AFTER_STI;
    spend(x, 2);
}

/* Processor control */

/* Hands this opcode's prefixes on to the next, with those in `replaced` changed to `bits`. */
INLINE void prefix(Live *x, unsigned replaced, unsigned bits)
{
    x->pending = (x->prefixes & ~(PENDING_PHASE | replaced)) | bits | AFTER_PREFIX;
    spend(x, 2);
}

INLINE void halt(Live *x)
{
    x->cpu->halted = true;
    end_slice(x);
    spend(x, 2);
}

/* The operand is read for the benefit of a coprocessor. */
INLINE void escape(Live *x, unsigned opcode)
{
    if (x->cpu->traps && opcode == I8088_TRAP_PREFIX && x->code[0] == I8088_TRAP_OPCODE) {
        x->cpu->scratch.stop = I8088_TRAPPED;
        end_slice(x);
    }
    Operand operand = decode(x);
    get(x, WORD, operand);
    spend_either(x, operand, 2, 8);
}

#endif
