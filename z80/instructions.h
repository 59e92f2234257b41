/* Private to the library: the instructions without a prefix, grouped as in Zilog's manual. */
#ifndef Z80_INSTRUCTIONS_H
#define Z80_INSTRUCTIONS_H

#include "z80/alu.h"

/* Loads */

INLINE void load_a(Live *z, uint16_t address)
{
    z->cpu->wz = (uint16_t)(address + 1);
    z->a = read_byte(z, address);
}

INLINE void store_a(Live *z, uint16_t address)
{
    z->cpu->wz = word(z->a, (uint8_t)(address + 1));
    write_byte(z, address, z->a);
}

INLINE uint16_t load_word(Live *z)
{
    uint16_t address = fetch_word(z);
    z->cpu->wz = (uint16_t)(address + 1);
    return read_word(z, address);
}

INLINE void store_word(Live *z, uint16_t value)
{
    uint16_t address = fetch_word(z);
    z->cpu->wz = (uint16_t)(address + 1);
    write_word(z, address, value, LOW_FIRST);
}

/* Exchanges */

INLINE void exchange(Live *z, Pair pair, uint16_t *other)
{
    uint16_t value = *other;
    *other = get_pair(z, pair);
    set_pair(z, pair, value);
}

INLINE void ex_de_hl(Live *z)
{
    uint16_t de = z->de;
    z->de = z->hl;
    z->hl = de;
}

INLINE void exx(Live *z)
{
    exchange(z, BC, &z->cpu->bc2);
    exchange(z, DE, &z->cpu->de2);
    exchange(z, HL, &z->cpu->hl2);
}

INLINE uint16_t exchange_with_stack(Live *z, uint16_t value)
{
    uint16_t top = z->cpu->wz = read_word(z, z->cpu->sp);
    write_word(z, z->cpu->sp, value, HIGH_FIRST);
    return top;
}

/* Processor control */

INLINE void halt(Live *z)
{
    z->cpu->halted = true;
    set_time_left(z, 0);
}

INLINE void allow_interrupts(Live *z, bool allowed)
{
    z->cpu->iff1 = z->cpu->iff2 = allowed;
    if (allowed && z->cpu->irq)
        set_time_left(z, 0);
}

INLINE void ei(Live *z)
{
    z->cpu->scratch.ei_mark = mark(z);
    allow_interrupts(z, true);
}

/* Jumps, calls and returns. The opcode table has the time of a branch that is not taken. */

enum { JR_TAKEN_TIME = 5, CALL_TAKEN_TIME = 7, RET_TAKEN_TIME = 6 };

INLINE void jump(Live *z, uint16_t address)
{
    z->cpu->wz = address;
    set_pc(z, address);
}

INLINE void jp_if(Live *z, bool taken)
{
    uint16_t address = z->cpu->wz = fetch_word(z);
    if (taken)
        set_pc(z, address);
}

INLINE void jr_if(Live *z, bool taken)
{
    int displacement = fetch_displacement(z);
    if (taken) {
        z->at += (uint32_t)displacement;
        z->cpu->wz = get_pc(z);
        spend_more(z, JR_TAKEN_TIME);
    }
}

INLINE void djnz(Live *z)
{
    z->bc -= 0x100;
    jr_if(z, get(z, B) != 0);
}

INLINE void call(Live *z, uint16_t address)
{
    push(z, get_pc(z));
    jump(z, address);
}

INLINE void call_if(Live *z, bool taken)
{
    uint16_t address = z->cpu->wz = fetch_word(z);
    if (taken) {
        call(z, address);
        spend_more(z, CALL_TAKEN_TIME);
    }
}

INLINE void ret_if(Live *z, bool taken)
{
    if (taken) {
        jump(z, pop(z));
        spend_more(z, RET_TAKEN_TIME);
    }
}

/* Input and output */

INLINE void in_a(Live *z)
{
    uint16_t port = word(z->a, fetch(z));
    z->cpu->wz = (uint16_t)(port + 1);
    z->a = input(z, port);
}

INLINE void out_a(Live *z)
{
    uint8_t port = fetch(z);
    z->cpu->wz = word(z->a, (uint8_t)(port + 1));
    output(z, word(z->a, port), z->a);
}

#endif
