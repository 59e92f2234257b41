/* Private to the library: block transfer, search, input and output (ED A0 to ED BB). */
#ifndef Z80_BLOCK_H
#define Z80_BLOCK_H

#include "z80/alu.h"

enum { BLOCK_KIND = 3, BLOCK_DOWN = 8, BLOCK_REPEATS = 16 }; /* fields of the opcode */
enum { BLOCK_LOAD, BLOCK_COMPARE, BLOCK_IN, BLOCK_OUT };
enum { BLOCK_TIME = 16, BLOCK_REPEAT_TIME = 5, BLOCK_ROUND_TIME = BLOCK_TIME + BLOCK_REPEAT_TIME };

/* X and Y are bits 3 and 1 of a value that the ALU has left over. */
INLINE unsigned block_flags(const Live *z, unsigned left_over)
{
    return (left_over & FLAG_X) | (left_over << 4 & FLAG_Y) | (z->bc ? FLAG_PV : 0);
}

/* Does the rounds of LDIR or LDDR that nobody can observe: those in plain memory that leave the instruction
 * intact and are followed by another within the slice, which overwrites their flags. */
INLINE void copy_ahead(Live *z, int step)
{
    Z80 *cpu = z->cpu;
    if (z->at < 2 || z->at > cpu->scratch.window_size)
        return;
    const uint8_t *prefix = z->window + z->at - 2;
    while (z->bc != 1 && clock_left(z->clock) > BLOCK_ROUND_TIME) {
        const uint8_t *from = cpu->read_pages[z->hl >> Z80_PAGE_BITS];
        uint8_t *to = cpu->write_pages[z->de >> Z80_PAGE_BITS];
        if (!from || !to)
            return;
        to += z->de % Z80_PAGE_SIZE;
        if (to == prefix || to == prefix + 1)
            return;
        *to = from[z->hl % Z80_PAGE_SIZE];
        z->hl = (uint16_t)(z->hl + step);
        z->de = (uint16_t)(z->de + step);
        z->bc--;
        cpu->wz = (uint16_t)(get_pc(z) - 1);
        spend(z, 0);
        spend(z, BLOCK_ROUND_TIME);
    }
}

/* Each of these does one round and tells whether there is more to do. */

INLINE bool block_load(Live *z, int step)
{
    uint8_t value = read_byte(z, z->hl);
    write_byte(z, z->de, value);
    z->de = (uint16_t)(z->de + step);
    z->bc--;
    set_flags(z, (z->f & (FLAG_S | FLAG_Z | FLAG_C)) | block_flags(z, (unsigned)z->a + value));
    return z->bc != 0;
}

INLINE bool block_compare(Live *z, int step)
{
    unsigned kept = carry(z);
    unsigned difference = subtract(z, z->a, read_byte(z, z->hl), 0);
    z->bc--;
    z->cpu->wz = (uint16_t)(z->cpu->wz + step);
    set_flags(z, kept | (z->f & (FLAG_S | FLAG_Z | FLAG_H | FLAG_N)) |
                     block_flags(z, difference - (z->f & FLAG_H ? 1 : 0)));
    return z->bc != 0 && difference != 0;
}

INLINE bool block_port(Live *z, bool out, int step)
{
    uint8_t value;
    unsigned sum;
    if (out) {
        value = read_byte(z, z->hl);
        z->bc -= 0x100;
        output(z, z->bc, value);
        z->cpu->wz = (uint16_t)(z->bc + step);
        sum = (unsigned)value + (uint8_t)(z->hl + step);
    } else {
        value = input(z, z->bc);
        write_byte(z, z->hl, value);
        z->cpu->wz = (uint16_t)(z->bc + step);
        z->bc -= 0x100;
        sum = (unsigned)value + (uint8_t)(z->bc + step);
    }
    uint8_t b = get(z, B);
    set_flags(z, sign_zero_xy(b) | (value >> 6 & FLAG_N) | (sum > 0xFF ? FLAG_H | FLAG_C : 0) |
                     (logic_flags[(sum & 7) ^ b] & FLAG_PV));
    return b != 0;
}

/* While INIR and its kin rewind, the ALU works on B once more, which shows in H and parity. */
INLINE void disturb_port_flags(Live *z)
{
    uint8_t b = get(z, B);
    uint8_t adjusted = (uint8_t)(!carry(z) ? b : z->f & FLAG_N ? b - 1 : b + 1);
    z->f = (uint8_t)(((z->f & ~FLAG_H) | ((b ^ adjusted) & FLAG_H)) ^ (~logic_flags[adjusted & 7] & FLAG_PV));
}

/* Returns the time of the last round. */
INLINE int32_t block(Live *z, uint8_t opcode)
{
    int step = opcode & BLOCK_DOWN ? -1 : 1;
    unsigned kind = opcode & BLOCK_KIND;
    if (kind == BLOCK_LOAD && opcode & BLOCK_REPEATS)
        copy_ahead(z, step);
    bool more = kind == BLOCK_LOAD      ? block_load(z, step)
                : kind == BLOCK_COMPARE ? block_compare(z, step)
                                        : block_port(z, kind == BLOCK_OUT, step);
    z->hl = (uint16_t)(z->hl + step);
    if (!more || !(opcode & BLOCK_REPEATS))
        return BLOCK_TIME;

    z->at -= 2;
    z->cpu->wz = (uint16_t)(get_pc(z) + 1);
    z->f = (uint8_t)((z->f & ~FLAGS_XY) | (get_pc(z) >> 8 & FLAGS_XY));
    if (kind >= BLOCK_IN)
        disturb_port_flags(z);
    return BLOCK_ROUND_TIME;
}

#endif
