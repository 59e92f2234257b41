/* Private to the library: arithmetic, logic, shifts and their flags.
 *
 * Most flags are never read, so an instruction only leaves what they can be worked out from:
 *   result   sign-extended to 32 bits. ZF: its low word is 0. SF: bit 31. PF: the parity of bytes 0, 2 and 3.
 *            (The top two bytes cancel in a real result; POPF uses them to make any mixture.)
 *   carries  the carries into bit 4 (AF), into the top bit (bit 15 here) and out of it (bit 16), which
 *            differ on overflow.
 *   carry    CF. */
#ifndef I8088_ALU_H
#define I8088_ALU_H

#include "i8088/access.h"

/* Numbered as in the opcodes. SETMO, which Intel left out, sets every bit. */
typedef enum Operation { ADD, OR, ADC, SBB, AND, SUB, XOR, CMP } Operation;
typedef enum Shift { ROL, ROR, RCL, RCR, SHL, SHR, SETMO, SAR } Shift;

/* Flags */

INLINE bool zero(const Live *x)
{
    return (uint16_t)x->result == 0;
}

INLINE bool sign(const Live *x)
{
    return x->result >> 31;
}

INLINE bool parity(const Live *x)
{
    uint32_t bits = x->result ^ x->result >> 16 ^ x->result >> 24;
    return 0x9669 >> ((bits ^ bits >> 4) & 15) & 1; /* bit n of 9669 is set where n has even parity */
}

INLINE bool overflow(const Live *x)
{
    return (x->carries ^ x->carries >> 1) >> 15 & 1;
}

INLINE void set_overflow(Live *x, uint32_t overflows)
{
    x->carries = (x->carries & I8088_AF) | overflows << 15;
}

INLINE uint16_t get_flags(const Live *x)
{
    return (uint16_t)(I8088_FIXED_FLAGS | (x->cpu->flags & CONTROL_FLAGS) | x->carry |
                      (x->carries & I8088_AF) | (parity(x) ? I8088_PF : 0) | (zero(x) ? I8088_ZF : 0) |
                      (sign(x) ? I8088_SF : 0) | (overflow(x) ? I8088_OF : 0));
}

INLINE void set_arithmetic_flags(Live *x, unsigned flags)
{
    x->result = (flags & I8088_ZF ? 0 : 0x100U) ^ (flags & I8088_SF ? 0xFFFF0000U : 0) ^
                (flags & I8088_PF ? 0 : 0x10000U);
    x->carries = flags & I8088_AF;
    x->carry = flags & I8088_CF;
    set_overflow(x, (flags & I8088_OF) != 0);
}

INLINE uint16_t note_result(Live *x, Width width, uint32_t result)
{
    x->result = (uint32_t)signed_value(width, result);
    return (uint16_t)(result & mask_of(width));
}

/* Addition, subtraction and logic */

/* `full` is the sum or difference of `a` and `b` before it is cut to size. */
INLINE uint16_t note_sum(Live *x, Width width, uint32_t a, uint32_t b, uint32_t full)
{
    uint32_t carries = a ^ b ^ full;
    x->carries = width == WORD ? carries : carries << 8 | (carries & I8088_AF);
    x->carry = full >> width & 1;
    return note_result(x, width, full);
}

INLINE uint16_t note_logic(Live *x, Width width, uint32_t result)
{
    x->carries = x->carry = 0;
    return note_result(x, width, result);
}

INLINE uint16_t alu(Live *x, Width width, Operation operation, uint32_t a, uint32_t b)
{
    switch (operation) {
    case ADD: return note_sum(x, width, a, b, a + b);
    case OR: return note_logic(x, width, a | b);
    case ADC: return note_sum(x, width, a, b, a + b + x->carry);
    case SBB: return note_sum(x, width, a, b, a - b - x->carry);
    case AND: return note_logic(x, width, a & b);
    case XOR: return note_logic(x, width, a ^ b);
    default: return note_sum(x, width, a, b, a - b);
    }
}

INLINE uint16_t inc_dec(Live *x, Width width, bool down, uint32_t value)
{
    uint32_t carry = x->carry;
    uint16_t result = note_sum(x, width, value, 1, down ? value - 1 : value + 1);
    x->carry = carry;
    return result;
}

/* Shifts and rotates. The 8088 does not limit the count, and moves one place at a time. */

INLINE uint32_t shift_once(Live *x, Width width, Shift kind, uint32_t value)
{
    bool right = kind & 1;
    uint32_t out = right ? value & 1 : top_bit(width, value);
    uint32_t in = kind <= ROR ? out : kind <= RCR ? x->carry : kind == SAR ? top_bit(width, value) : 0;
    uint32_t result = right ? value >> 1 | in << (width - 1) : (value << 1 | in) & mask_of(width);
    x->carry = out;
    set_overflow(x, top_bit(width, value ^ result));
    return result;
}

INLINE uint16_t shift(Live *x, Width width, Shift kind, uint32_t value, unsigned count)
{
    if (count == 0)
        return (uint16_t)value;
    if (kind == SETMO)
        return note_logic(x, width, 0xFFFF);
    while (count--)
        value = shift_once(x, width, kind, value);
    return kind >= SHL ? note_result(x, width, value) : (uint16_t)value;
}

/* Multiplication and division work on AH:AL or DX:AX. The microcode keeps the sign of the result in the flag
 * that a repeat prefix sets, so such a prefix negates a signed product or quotient. */

INLINE void set_halves(Live *x, Width width, uint32_t high, uint32_t low)
{
    set_register(x, width, AX, (uint16_t)low);
    set_register(x, width, width == WORD ? DX : AH, (uint16_t)high);
}

INLINE void multiply(Live *x, Width width, bool is_signed, uint32_t by)
{
    uint32_t value = get_register(x, width, AX);
    uint32_t product =
        is_signed ? (uint32_t)(signed_value(width, value) * signed_value(width, by)) : value * by;
    if (is_signed && x->prefixes & PENDING_REPEAT)
        product = 0 - product;
    set_halves(x, width, product >> width, product);
    note_result(x, width, product >> width);
    x->carry = product != (is_signed ? (uint32_t)signed_value(width, product) : product & mask_of(width));
    set_overflow(x, x->carry);
}

/* False if the quotient does not fit. On the 8088 the most negative number does not. */
INLINE bool divide(Live *x, Width width, bool is_signed, uint32_t by)
{
    uint32_t value = width == WORD ? (uint32_t)x->cpu->dx << 16 | x->cpu->ax : x->cpu->ax;
    bool negative = is_signed && top_bit(width, value >> width);
    bool by_negative = is_signed && top_bit(width, by);
    if (negative)
        value = (0 - value) & (mask_of(width) << width | mask_of(width));
    if (by_negative)
        by = (0 - by) & mask_of(width);
    if (by == 0 || value / by > mask_of(width) >> is_signed)
        return false;
    bool negate = (negative != by_negative) != (is_signed && x->prefixes & PENDING_REPEAT);
    set_halves(x, width, negative ? 0 - value % by : value % by, negate ? 0 - value / by : value / by);
    return true;
}

/* Decimal adjustments */

INLINE void daa_das(Live *x, Operation operation)
{
    unsigned al = get_register(x, BYTE, AL);
    bool half = x->carries & I8088_AF;
    bool low = half || (al & 15) > 9, high = x->carry || al > (half ? 0x9FU : 0x99U);
    set_register(x, BYTE, AL, alu(x, BYTE, operation, al, (low ? 6U : 0) | (high ? 0x60U : 0)));
    x->carries |= low ? I8088_AF : 0;
    x->carry = high;
}

INLINE void aaa_aas(Live *x, Operation operation)
{
    unsigned al = get_register(x, BYTE, AL), ah = get_register(x, BYTE, AH);
    unsigned adjust = x->carries & I8088_AF || (al & 15) > 9;
    set_halves(x, BYTE, operation == ADD ? ah + adjust : ah - adjust,
               alu(x, BYTE, operation, al, 6 * adjust) & 15U);
    x->carries |= adjust * I8088_AF;
    x->carry = adjust;
}

INLINE bool aam(Live *x, unsigned base)
{
    unsigned al = get_register(x, BYTE, AL);
    note_logic(x, BYTE, base ? al % base : 0);
    if (base)
        set_halves(x, BYTE, al / base, al % base);
    return base != 0;
}

INLINE void aad(Live *x, unsigned base)
{
    x->cpu->ax = alu(x, BYTE, ADD, get_register(x, BYTE, AL), get_register(x, BYTE, AH) * base & 0xFF);
}

#endif
