/* Private to the library: the instructions behind CB, ED, DD and FD. They are decoded by the fields of the
 * opcode. The functions that return a time give the whole instruction's, as Zilog's tables do. */
#ifndef Z80_PREFIXED_H
#define Z80_PREFIXED_H

#include "z80/block.h"
#include "z80/instructions.h"

enum { PREFIX_TIME = 4, PREFIX_IX = 0xDD, PREFIX_IY = 0xFD };

INLINE unsigned middle_field(uint8_t opcode)
{
    return opcode >> 3 & 7;
}

INLINE Register low_register(uint8_t opcode)
{
    return (Register)(opcode & 7);
}

INLINE Pair pair_field(uint8_t opcode)
{
    return (Pair)(opcode >> 4 & 3);
}

/* Counts the prefix's fetch; its time is in the total. */
INLINE uint8_t fetch_second_opcode(Live *z)
{
    spend(z, 0);
    return fetch(z);
}

/* CB: shifts and bits */

enum { GROUP_SHIFT, GROUP_BIT, GROUP_RES, GROUP_SET };

INLINE uint8_t bit_mask(uint8_t opcode)
{
    return (uint8_t)(1 << middle_field(opcode));
}

INLINE uint8_t change_bits(Live *z, uint8_t opcode, uint8_t value)
{
    switch (opcode >> 6) {
    case GROUP_SHIFT: return shift(z, (Shift)middle_field(opcode), value);
    case GROUP_RES: return value & (uint8_t)~bit_mask(opcode);
    default: return value | bit_mask(opcode);
    }
}

INLINE int32_t bit_instruction(Live *z)
{
    uint8_t opcode = fetch_second_opcode(z);
    Register r = low_register(opcode);
    uint8_t value = get(z, r);
    if (opcode >> 6 == GROUP_BIT) {
        test_bit(z, value & bit_mask(opcode), r == M ? z->cpu->wz >> 8 : value);
        return r == M ? 12 : 8;
    }
    set(z, r, change_bits(z, opcode, value));
    return r == M ? 15 : 8;
}

/* ED: the extended set */

INLINE void in_register(Live *z, Register r)
{
    z->cpu->wz = (uint16_t)(z->bc + 1);
    uint8_t value = input(z, z->bc);
    set_flags(z, carry(z) | logic_flags[value]);
    if (r != M)
        set(z, r, value);
}

INLINE void out_register(Live *z, Register r)
{
    z->cpu->wz = (uint16_t)(z->bc + 1);
    output(z, z->bc, r == M ? 0 : get(z, r));
}

/* Both restore IFF1. Only ED 4D is recognised by the peripherals of a daisy chain. */
INLINE void retn_reti(Live *z, uint8_t opcode)
{
    Z80 *cpu = z->cpu;
    jump(z, pop(z));
    allow_interrupts(z, cpu->iff2);
    if (opcode == 0x4D && cpu->bus->reti) {
        publish_clock(cpu, z->clock);
        cpu->bus->reti(cpu->context);
        z->clock = cpu->scratch.clock;
    }
}

INLINE void ld_a_ir(Live *z, uint8_t value)
{
    z->a = value;
    set_flags(z, carry(z) | sign_zero_xy(value) | (z->cpu->iff2 ? FLAG_PV : 0));
    z->cpu->scratch.ld_a_ir_mark = mark(z);
}

INLINE void rotate_digits(Live *z, bool left)
{
    unsigned value = read_byte(z, z->hl), digit = z->a & 15U;
    write_byte(z, z->hl, (uint8_t)(left ? value << 4 | digit : digit << 4 | value >> 4));
    z->a = (uint8_t)((z->a & 0xF0U) | (left ? value >> 4 : value & 15));
    z->cpu->wz = (uint16_t)(z->hl + 1);
    set_flags(z, carry(z) | logic_flags[z->a]);
}

/* ED 47 to ED 7F in steps of 8. During a slice, R lags by the fetches that the clock holds. */
INLINE int32_t special_instruction(Live *z, uint8_t opcode)
{
    Z80 *cpu = z->cpu;
    cpu->used_r |= opcode == 0x4F || opcode == 0x5F;
    switch (opcode) {
    case 0x47: cpu->i = z->a; return 9;
    case 0x4F: cpu->r = refresh_after(z->a, ~fetches(z)); return 9;
    case 0x57: ld_a_ir(z, cpu->i); return 9;
    case 0x5F: ld_a_ir(z, refresh_after(cpu->r, fetches(z) + 1)); return 9;
    case 0x67:
    case 0x6F: rotate_digits(z, opcode == 0x6F); return 18;
    default: return 8;
    }
}

INLINE int32_t extended_instruction(Live *z)
{
    static const uint8_t interrupt_modes[4] = {0, 0, 1, 2};
    uint8_t opcode = fetch_second_opcode(z);
    if ((opcode & 0xE4) == 0xA0)
        return block(z, opcode);
    bool odd_row = opcode & 8;
    switch (opcode & 0xC7) {
    case 0x40: in_register(z, (Register)middle_field(opcode)); return 12;
    case 0x41: out_register(z, (Register)middle_field(opcode)); return 12;
    case 0x42: adc_sbc_hl(z, odd_row ? ADC : SBC, get_pair(z, pair_field(opcode))); return 15;
    case 0x43:
        if (odd_row)
            set_pair(z, pair_field(opcode), load_word(z));
        else
            store_word(z, get_pair(z, pair_field(opcode)));
        return 20;
    case 0x44: z->a = subtract(z, 0, z->a, 0); return 8;
    case 0x45: retn_reti(z, opcode); return 14;
    case 0x46: z->cpu->im = interrupt_modes[middle_field(opcode) & 3]; return 8;
    case 0x47: return special_instruction(z, opcode);
    default:
        if (opcode == Z80_TRAP_OPCODE && z->cpu->traps) {
            z->cpu->scratch.stop = Z80_TRAPPED;
            set_time_left(z, 0);
        }
        return 8;
    }
}

/* DD and FD: an index register stands for HL, its halves for H and L, and (index+d) for (HL). */

INLINE uint16_t indexed_address(Live *z, uint16_t index)
{
    return z->cpu->wz = (uint16_t)(index + fetch_displacement(z));
}

INLINE uint8_t get_half(Live *z, uint16_t index, Register r)
{
    return r == H ? (uint8_t)(index >> 8) : r == L ? (uint8_t)index : get(z, r);
}

INLINE void set_half(Live *z, uint16_t *index, Register r, uint8_t value)
{
    if (r == H)
        *index = with_high(*index, value);
    else if (r == L)
        *index = with_low(*index, value);
    else
        set(z, r, value);
}

/* The result also goes to the register that the opcode names. */
INLINE int32_t indexed_bit_instruction(Live *z, uint16_t index)
{
    uint16_t address = indexed_address(z, index);
    uint8_t opcode = fetch(z);
    uint8_t value = read_byte(z, address);
    if (opcode >> 6 == GROUP_BIT) {
        test_bit(z, value & bit_mask(opcode), address >> 8);
        return 20;
    }
    value = change_bits(z, opcode, value);
    write_byte(z, address, value);
    if (low_register(opcode) != M)
        set(z, low_register(opcode), value);
    return 23;
}

/* Opcodes 40 to BF. Beside (index+d), H and L are themselves. */
INLINE int32_t indexed_load_or_alu(Live *z, uint16_t *index, uint8_t opcode)
{
    Register from = low_register(opcode), to = (Register)middle_field(opcode);
    uint8_t value;
    if (from == M)
        value = read_byte(z, indexed_address(z, *index));
    else
        value = get_half(z, opcode < 0x80 && to == M ? z->hl : *index, from);

    if (opcode >= 0x80) {
        alu(z, (Operation)middle_field(opcode), value);
        return from == M ? 19 : 8;
    }
    if (to == M)
        write_byte(z, indexed_address(z, *index), value);
    else if (from == M)
        set(z, to, value);
    else
        set_half(z, index, to, value);
    return from == M || to == M ? 19 : 8;
}

/* INC, DEC and LD n, on a half or on (index+d). */
INLINE int32_t indexed_byte_instruction(Live *z, uint16_t *index, uint8_t opcode)
{
    Register r = (Register)middle_field(opcode);
    uint16_t address = r == M ? indexed_address(z, *index) : 0;
    bool load = (opcode & 7) == 6;
    uint8_t value = load     ? fetch(z)
                    : r == M ? read_byte(z, address)
                             : (uint8_t)(r == H ? *index >> 8 : *index);
    if (!load)
        value = opcode & 1 ? decrement(z, value) : increment(z, value);
    if (r == M) {
        write_byte(z, address, value);
        return load ? 19 : 23;
    }
    *index = r == H ? with_high(*index, value) : with_low(*index, value);
    return load ? 11 : 8;
}

/* The prefix has no effect on this opcode, which is left to be fetched again. The slice is stretched to
 * include it, unless it is one more prefix: such a chain may be endless. */
INLINE int32_t ignore_prefix(Live *z, uint8_t opcode)
{
    z->at--;
    z->clock++;
    if (marks_last_instruction(z, z->cpu->scratch.flags_mark))
        z->cpu->scratch.flags_mark = mark(z);
    if (opcode == PREFIX_IX || opcode == PREFIX_IY)
        z->cpu->scratch.prefix_mark = mark(z);
    else if (clock_left(z->clock) <= PREFIX_TIME)
        set_time_left(z, PREFIX_TIME + 1);
    return PREFIX_TIME;
}

INLINE int32_t indexed_instruction(Live *z, uint8_t prefix)
{
    uint16_t *index = prefix == PREFIX_IX ? &z->cpu->ix : &z->cpu->iy;
    uint8_t opcode = fetch_second_opcode(z);
    if (opcode >= 0x40 && opcode < 0xC0 && opcode != 0x76)
        return indexed_load_or_alu(z, index, opcode);
    switch (opcode) {
    case 0x09:
    case 0x19:
    case 0x39: *index = add_words(z, *index, get_pair(z, pair_field(opcode))); return 15;
    case 0x29: *index = add_words(z, *index, *index); return 15;
    case 0x21: *index = fetch_word(z); return 14;
    case 0x22: store_word(z, *index); return 20;
    case 0x2A: *index = load_word(z); return 20;
    case 0x23: ++*index; return 10;
    case 0x2B: --*index; return 10;
    case 0x24:
    case 0x25:
    case 0x26:
    case 0x2C:
    case 0x2D:
    case 0x2E:
    case 0x34:
    case 0x35:
    case 0x36: return indexed_byte_instruction(z, index, opcode);
    case 0xCB: return indexed_bit_instruction(z, *index);
    case 0xE1: *index = pop(z); return 14;
    case 0xE3: *index = exchange_with_stack(z, *index); return 23;
    case 0xE5: push(z, *index); return 15;
    case 0xE9: set_pc(z, *index); return 8;
    case 0xF9: z->cpu->sp = *index; return 10;
    default: return ignore_prefix(z, opcode);
    }
}

#endif
