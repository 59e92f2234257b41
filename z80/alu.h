/* Private to the library: arithmetic, logic, shifts and their flags. X and Y are the undocumented bits 3
 * and 5, which mostly copy the result. */
#ifndef Z80_ALU_H
#define Z80_ALU_H

#include "z80/access.h"

enum { FLAGS_XY = FLAG_X | FLAG_Y, FLAGS_SXY = FLAG_S | FLAGS_XY, FLAGS_SZP = FLAG_S | FLAG_Z | FLAG_PV };

/* Numbered as in the opcodes. */
typedef enum Operation { ADD, ADC, SUB, SBC, AND, XOR, OR, CP } Operation;
typedef enum Shift { RLC, RRC, RL, RR, SLA, SRA, SLL, SRL } Shift;

/* Sign, zero, X, Y and parity of every byte. Bit n of 9669 is set where n has even parity. */
#define FLAGS_1(n) (((n)&FLAGS_SXY) | ((n) ? 0 : FLAG_Z) | (0x9669 >> (((n) ^ (n) >> 4) & 15) & 1) * FLAG_PV)
#define FLAGS_4(n) FLAGS_1(n), FLAGS_1((n) + 1), FLAGS_1((n) + 2), FLAGS_1((n) + 3)
#define FLAGS_16(n) FLAGS_4(n), FLAGS_4((n) + 4), FLAGS_4((n) + 8), FLAGS_4((n) + 12)
#define FLAGS_64(n) FLAGS_16(n), FLAGS_16((n) + 16), FLAGS_16((n) + 32), FLAGS_16((n) + 48)
static const uint8_t logic_flags[256] = {FLAGS_64(0), FLAGS_64(64), FLAGS_64(128), FLAGS_64(192)};

INLINE unsigned sign_zero_xy(uint8_t value)
{
    return logic_flags[value] & (FLAGS_SXY | FLAG_Z);
}

INLINE unsigned carry(const Live *z)
{
    return z->f & FLAG_C;
}

/* Half carry, overflow and carry, from the carries into bits 4, 7 and 8. Borrows work alike. */
INLINE unsigned carry_flags(unsigned carries)
{
    static const uint8_t from_top_carries[4] = {0, FLAG_PV, FLAG_PV | FLAG_C, FLAG_C};
    return (carries & FLAG_H) | from_top_carries[carries >> 7 & 3];
}

/* 8-bit arithmetic and logic */

INLINE void add(Live *z, uint8_t value, unsigned carry_in)
{
    unsigned sum = z->a + value + carry_in;
    set_flags(z, sign_zero_xy((uint8_t)sum) | carry_flags(z->a ^ value ^ sum));
    z->a = (uint8_t)sum;
}

INLINE uint8_t subtract(Live *z, uint8_t from, uint8_t value, unsigned borrow)
{
    unsigned difference = (unsigned)from - value - borrow;
    set_flags(z, sign_zero_xy((uint8_t)difference) | carry_flags(from ^ value ^ difference) | FLAG_N);
    return (uint8_t)difference;
}

INLINE void compare(Live *z, uint8_t value)
{
    subtract(z, z->a, value, 0);
    z->f = (uint8_t)((z->f & ~FLAGS_XY) | (value & FLAGS_XY));
}

INLINE void logic(Live *z, uint8_t result, unsigned half_carry)
{
    z->a = result;
    set_flags(z, logic_flags[result] | half_carry);
}

INLINE void alu(Live *z, Operation operation, uint8_t value)
{
    switch (operation) {
    case ADD: add(z, value, 0); break;
    case ADC: add(z, value, carry(z)); break;
    case SUB: z->a = subtract(z, z->a, value, 0); break;
    case SBC: z->a = subtract(z, z->a, value, carry(z)); break;
    case AND: logic(z, z->a & value, FLAG_H); break;
    case XOR: logic(z, z->a ^ value, 0); break;
    case OR: logic(z, z->a | value, 0); break;
    default: compare(z, value); break;
    }
}

INLINE uint8_t increment(Live *z, uint8_t value)
{
    uint8_t result = (uint8_t)(value + 1);
    set_flags(z,
              carry(z) | sign_zero_xy(result) | ((value ^ result) & FLAG_H) | (result == 0x80 ? FLAG_PV : 0));
    return result;
}

INLINE uint8_t decrement(Live *z, uint8_t value)
{
    uint8_t result = (uint8_t)(value - 1);
    set_flags(z, carry(z) | sign_zero_xy(result) | ((value ^ result) & FLAG_H) |
                     (value == 0x80 ? FLAG_PV : 0) | FLAG_N);
    return result;
}

/* General-purpose arithmetic */

INLINE void daa(Live *z)
{
    bool carries = carry(z) || z->a > 0x99;
    int correction = (carries ? 0x60 : 0) | (z->f & FLAG_H || (z->a & 15) > 9 ? 6 : 0);
    uint8_t result = (uint8_t)(z->f & FLAG_N ? z->a - correction : z->a + correction);
    set_flags(z, logic_flags[result] | ((z->a ^ result) & FLAG_H) | (z->f & FLAG_N) | (unsigned)carries);
    z->a = result;
}

INLINE void cpl(Live *z)
{
    z->a = (uint8_t)~z->a;
    set_flags(z, (z->f & (FLAGS_SZP | FLAG_C)) | (z->a & FLAGS_XY) | FLAG_H | FLAG_N);
}

/* SCF and CCF. X and Y come from A, and also keep their old value unless the last instruction set flags. */
INLINE void set_carry(Live *z, unsigned flags)
{
    unsigned kept = marks_last_instruction(z, z->cpu->scratch.flags_mark) ? 0 : z->f;
    set_flags(z, (z->f & FLAGS_SZP) | ((z->a | kept) & FLAGS_XY) | flags);
}

/* 16-bit arithmetic */

INLINE uint16_t add_words(Live *z, uint16_t to, uint16_t value)
{
    uint32_t sum = (uint32_t)to + value;
    z->cpu->wz = (uint16_t)(to + 1);
    set_flags(z, (z->f & FLAGS_SZP) | (sum >> 8 & FLAGS_XY) | ((to ^ value ^ sum) >> 8 & FLAG_H) | sum >> 16);
    return (uint16_t)sum;
}

INLINE void adc_sbc_hl(Live *z, Operation operation, uint16_t value)
{
    uint32_t hl = z->hl;
    uint32_t result = operation == SBC ? hl - value - carry(z) : hl + value + carry(z);
    z->cpu->wz = (uint16_t)(hl + 1);
    z->hl = (uint16_t)result;
    set_flags(z, (result >> 8 & FLAGS_SXY) | (z->hl ? 0 : FLAG_Z) | carry_flags((hl ^ value ^ result) >> 8) |
                     (operation == SBC ? FLAG_N : 0));
}

/* Rotates, shifts and bits */

INLINE uint8_t shifted(const Live *z, Shift kind, unsigned value)
{
    switch (kind) {
    case RLC: return (uint8_t)(value << 1 | value >> 7);
    case RRC: return (uint8_t)(value >> 1 | value << 7);
    case RL: return (uint8_t)(value << 1 | carry(z));
    case RR: return (uint8_t)(value >> 1 | carry(z) << 7);
    case SLA: return (uint8_t)(value << 1);
    case SRA: return (uint8_t)(value >> 1 | (value & 0x80));
    case SLL: return (uint8_t)(value << 1 | 1);
    default: return (uint8_t)(value >> 1);
    }
}

/* The odd-numbered kinds go to the right. */
INLINE unsigned shifted_out(Shift kind, unsigned value)
{
    return kind & 1 ? value & 1 : value >> 7;
}

INLINE void rotate_a(Live *z, Shift kind)
{
    uint8_t result = shifted(z, kind, z->a);
    set_flags(z, (z->f & FLAGS_SZP) | (result & FLAGS_XY) | shifted_out(kind, z->a));
    z->a = result;
}

INLINE uint8_t shift(Live *z, Shift kind, uint8_t value)
{
    uint8_t result = shifted(z, kind, value);
    set_flags(z, logic_flags[result] | shifted_out(kind, value));
    return result;
}

INLINE void test_bit(Live *z, uint8_t masked, unsigned xy)
{
    set_flags(z, carry(z) | (logic_flags[masked] & FLAGS_SZP) | (xy & FLAGS_XY) | FLAG_H);
}

#endif
