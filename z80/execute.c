/* The interpreter's loop. With GNU C each instruction jumps straight to the next one's code; other
 * compilers, or -DZ80_PORTABLE, get a switch. */
#include "z80/prefixed.h"

/* The clock starts a slice with all ones in its low half. */
static uint16_t opening_mark(bool by_last_instruction)
{
    return by_last_instruction ? 0 : 1;
}

INLINE void enter(Live *z, Z80 *cpu, int32_t length)
{
    Z80Scratch *scratch = &cpu->scratch;
    scratch->clock = clock_with(CLOCK_FETCHES, length);
    scratch->flags_mark = opening_mark(cpu->q != 0);
    scratch->ei_mark = scratch->ld_a_ir_mark = scratch->prefix_mark = opening_mark(false);
    z->cpu = cpu;
    z->window = scratch->window;
    z->clock = scratch->clock;
    z->a = cpu->a;
    z->f = cpu->f;
    z->bc = cpu->bc;
    z->de = cpu->de;
    z->hl = cpu->hl;
    set_pc(z, cpu->pc);
}

INLINE void leave(Live *z)
{
    Z80 *cpu = z->cpu;
    const Z80Scratch *scratch = &cpu->scratch;
    publish_clock(cpu, z->clock);
    cpu->a = z->a;
    cpu->f = z->f;
    cpu->bc = z->bc;
    cpu->de = z->de;
    cpu->hl = z->hl;
    cpu->pc = get_pc(z);
    cpu->r = refresh_after(cpu->r, fetches(z));
    cpu->q = marks_last_instruction(z, scratch->flags_mark) ? z->f : 0;
    cpu->after_ei = marks_last_instruction(z, scratch->ei_mark);
    cpu->after_ld_a_ir = marks_last_instruction(z, scratch->ld_a_ir_mark);
    cpu->after_prefix = marks_last_instruction(z, scratch->prefix_mark);
}

INLINE uint8_t fetch_opcode(Live *z)
{
    if (!LIKELY(in_window(z))) {
        uint16_t pc = get_pc(z);
        z80_move_window(z->cpu, pc);
        z->window = z->cpu->scratch.window;
        set_pc(z, pc);
    }
    return fetch(z);
}

#if defined(__GNUC__) && !defined(Z80_PORTABLE)

void z80_run_slice(Z80 *cpu, int32_t length)
{
    static const void *const actions[256] = {
#define OPCODE(byte, time, action) [byte] = &&opcode_##byte,
#include "z80/opcodes.h"
#undef OPCODE
    };
    Live live, *z = &live;
    enter(z, cpu, length);

check:
    if (z->clock < 0) {
        leave(z);
        return;
    }
    goto *actions[fetch_opcode(z)];

/* The empty asm differs for each opcode, which keeps clang from merging the jumps into one. */
#define OPCODE(byte, time, action)                                                                           \
    opcode_##byte : (action);                                                                                \
    spend(z, time);                                                                                          \
    if (LIKELY(z->clock >= 0) && LIKELY(in_window(z))) {                                                     \
        const void *next = actions[z->window[z->at++]];                                                      \
        __asm__ volatile("" : : "i"(byte));                                                                  \
        goto *next;                                                                                          \
    }                                                                                                        \
    goto check;
#include "z80/opcodes.h"
#undef OPCODE
}

#else

void z80_run_slice(Z80 *cpu, int32_t length)
{
    Live live, *z = &live;
    enter(z, cpu, length);
    while (z->clock >= 0) {
        switch (fetch_opcode(z)) {
#define OPCODE(byte, time, action)                                                                           \
    case byte:                                                                                               \
        (action);                                                                                            \
        spend(z, time);                                                                                      \
        break;
#include "z80/opcodes.h"
#undef OPCODE
        }
    }
    leave(z);
}

#endif
