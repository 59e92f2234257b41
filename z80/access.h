/* Private to the library: how instructions reach registers, memory and ports. Every function that takes a
 * Live is inlined into the interpreter, which lets the compiler keep its fields in host registers. */
#ifndef Z80_ACCESS_H
#define Z80_ACCESS_H

#include "z80/slice.h"

#include <stddef.h>

/* Under the address sanitizer, forced inlining takes ten times as long to compile. */
#if defined(__GNUC__) && !defined(__SANITIZE_ADDRESS__)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

#if defined(__GNUC__)
#define COLD static __attribute__((noinline, cold))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define COLD static
#define LIKELY(condition) (condition)
#endif

/* The busiest registers, for the length of a slice. The others stay in the Z80. */
typedef struct Live {
    Z80 *cpu;
    const uint8_t *window;
    uint32_t at; /* pc, counted from the start of the window */
    int32_t clock;
    uint8_t a, f;
    uint16_t bc, de, hl;
} Live;

/* Operands, numbered as in the opcodes. M is the byte at (HL). */
typedef enum Register { B, C, D, E, H, L, M, A } Register;
typedef enum Pair { BC, DE, HL, SP, AF } Pair;

INLINE uint16_t word(unsigned high, unsigned low)
{
    return (uint16_t)(high << 8 | low);
}

/* Time */

/* One opcode fetch and `time` T-states. */
INLINE void spend(Live *z, int32_t time)
{
    z->clock -= time * CLOCK_T_STATE + 1;
}

INLINE void spend_more(Live *z, int32_t time)
{
    z->clock -= time * CLOCK_T_STATE;
}

INLINE uint32_t fetches(const Live *z)
{
    return (uint32_t)(~z->clock & CLOCK_FETCHES);
}

INLINE uint16_t mark(const Live *z)
{
    return (uint16_t)z->clock;
}

INLINE bool marks_last_instruction(const Live *z, uint16_t when)
{
    return when == (uint16_t)(mark(z) + 1);
}

INLINE void set_time_left(Live *z, int32_t left)
{
    publish_clock(z->cpu, z->clock);
    z->clock = z->cpu->scratch.clock = clock_with(z->clock, left);
}

/* Memory and ports. A callback may shorten the slice, so the clock is handed over and taken back. */

COLD uint8_t read_slowly(Z80 *cpu, int32_t clock, uint16_t address)
{
    publish_clock(cpu, clock);
    return z80_read(cpu, address);
}

COLD void write_slowly(Z80 *cpu, int32_t clock, uint16_t address, uint8_t value)
{
    publish_clock(cpu, clock);
    z80_write(cpu, address, value);
}

INLINE uint8_t read_bus(Live *z, uint16_t address)
{
    uint8_t value = read_slowly(z->cpu, z->clock, address);
    z->clock = z->cpu->scratch.clock;
    return value;
}

INLINE uint8_t read_byte(Live *z, uint16_t address)
{
    const uint8_t *page = z->cpu->read_pages[(size_t)address >> Z80_PAGE_BITS];
    return LIKELY(page) ? page[address % Z80_PAGE_SIZE] : read_bus(z, address);
}

INLINE void write_byte(Live *z, uint16_t address, uint8_t value)
{
    uint8_t *page = z->cpu->write_pages[(size_t)address >> Z80_PAGE_BITS];
    if (LIKELY(page)) {
        page[address % Z80_PAGE_SIZE] = value;
    } else {
        write_slowly(z->cpu, z->clock, address, value);
        z->clock = z->cpu->scratch.clock;
    }
}

COLD uint16_t read_word_slowly(Z80 *cpu, int32_t clock, uint16_t address)
{
    uint8_t low = read_slowly(cpu, clock, address);
    return word(z80_read(cpu, (uint16_t)(address + 1)), low);
}

INLINE uint16_t read_word_from_bus(Live *z, uint16_t address)
{
    uint16_t value = read_word_slowly(z->cpu, z->clock, address);
    z->clock = z->cpu->scratch.clock;
    return value;
}

INLINE uint16_t word_at(const uint8_t *bytes)
{
    return word(bytes[1], bytes[0]);
}

INLINE uint16_t read_word(Live *z, uint16_t address)
{
    const uint8_t *page = z->cpu->read_pages[(size_t)address >> Z80_PAGE_BITS];
    size_t offset = address % Z80_PAGE_SIZE;
    if (LIKELY(page && offset != Z80_PAGE_SIZE - 1))
        return word_at(page + offset);
    return read_word_from_bus(z, address);
}

typedef enum ByteOrder { LOW_FIRST, HIGH_FIRST } ByteOrder;

COLD void write_word_slowly(Z80 *cpu, int32_t clock, uint16_t address, uint16_t value, ByteOrder order)
{
    publish_clock(cpu, clock);
    if (order == LOW_FIRST)
        z80_write(cpu, address, (uint8_t)value);
    z80_write(cpu, (uint16_t)(address + 1), (uint8_t)(value >> 8));
    if (order == HIGH_FIRST)
        z80_write(cpu, address, (uint8_t)value);
}

INLINE void write_word(Live *z, uint16_t address, uint16_t value, ByteOrder order)
{
    uint8_t *page = z->cpu->write_pages[(size_t)address >> Z80_PAGE_BITS];
    size_t offset = address % Z80_PAGE_SIZE;
    if (LIKELY(page && offset != Z80_PAGE_SIZE - 1)) {
        uint8_t *bytes = page + offset;
        bytes[0] = (uint8_t)value;
        bytes[1] = (uint8_t)(value >> 8);
    } else {
        write_word_slowly(z->cpu, z->clock, address, value, order);
        z->clock = z->cpu->scratch.clock;
    }
}

INLINE uint8_t input(Live *z, uint16_t port)
{
    Z80 *cpu = z->cpu;
    publish_clock(cpu, z->clock);
    uint8_t value = cpu->bus->in ? cpu->bus->in(cpu->context, port) : 0xFF;
    z->clock = cpu->scratch.clock;
    return value;
}

INLINE void output(Live *z, uint16_t port, uint8_t value)
{
    Z80 *cpu = z->cpu;
    publish_clock(cpu, z->clock);
    if (cpu->bus->out)
        cpu->bus->out(cpu->context, port, value);
    z->clock = cpu->scratch.clock;
}

/* The program counter. It may stray outside the window; the next opcode fetch then moves the window. */

INLINE uint16_t get_pc(const Live *z)
{
    return (uint16_t)(z->cpu->scratch.window_start + z->at);
}

INLINE void set_pc(Live *z, uint16_t address)
{
    z->at = address - z->cpu->scratch.window_start;
}

INLINE bool in_window(const Live *z)
{
    return z->at < z->cpu->scratch.window_size;
}

INLINE uint8_t fetch(Live *z)
{
    uint8_t value = LIKELY(in_window(z)) ? z->window[z->at] : read_bus(z, get_pc(z));
    z->at++;
    return value;
}

INLINE uint16_t fetch_word(Live *z)
{
    bool inside = (uint64_t)z->at + 1 < z->cpu->scratch.window_size;
    uint16_t value = LIKELY(inside) ? word_at(z->window + z->at) : read_word_from_bus(z, get_pc(z));
    z->at += 2;
    return value;
}

INLINE int fetch_displacement(Live *z)
{
    return (int8_t)fetch(z);
}

/* Registers */

INLINE uint8_t get(Live *z, Register r)
{
    switch (r) {
    case B: return (uint8_t)(z->bc >> 8);
    case C: return (uint8_t)z->bc;
    case D: return (uint8_t)(z->de >> 8);
    case E: return (uint8_t)z->de;
    case H: return (uint8_t)(z->hl >> 8);
    case L: return (uint8_t)z->hl;
    case M: return read_byte(z, z->hl);
    default: return z->a;
    }
}

INLINE uint16_t with_high(uint16_t pair, uint8_t value)
{
    return word(value, pair & 0xFFU);
}

INLINE uint16_t with_low(uint16_t pair, uint8_t value)
{
    return (uint16_t)((pair & 0xFF00) | value);
}

INLINE void set(Live *z, Register r, uint8_t value)
{
    switch (r) {
    case B: z->bc = with_high(z->bc, value); break;
    case C: z->bc = with_low(z->bc, value); break;
    case D: z->de = with_high(z->de, value); break;
    case E: z->de = with_low(z->de, value); break;
    case H: z->hl = with_high(z->hl, value); break;
    case L: z->hl = with_low(z->hl, value); break;
    case M: write_byte(z, z->hl, value); break;
    default: z->a = value; break;
    }
}

INLINE uint16_t get_pair(const Live *z, Pair pair)
{
    switch (pair) {
    case BC: return z->bc;
    case DE: return z->de;
    case HL: return z->hl;
    case SP: return z->cpu->sp;
    default: return word(z->a, z->f);
    }
}

INLINE void set_pair(Live *z, Pair pair, uint16_t value)
{
    switch (pair) {
    case BC: z->bc = value; break;
    case DE: z->de = value; break;
    case HL: z->hl = value; break;
    case SP: z->cpu->sp = value; break;
    default:
        z->a = (uint8_t)(value >> 8);
        z->f = (uint8_t)value;
        break;
    }
}

/* For flags that come from the ALU, which SCF and CCF can tell from those that were merely loaded. */
INLINE void set_flags(Live *z, unsigned flags)
{
    z->f = (uint8_t)flags;
    z->cpu->scratch.flags_mark = mark(z);
}

INLINE void push(Live *z, uint16_t value)
{
    z->cpu->sp -= 2;
    write_word(z, z->cpu->sp, value, HIGH_FIRST);
}

INLINE uint16_t pop(Live *z)
{
    uint16_t address = z->cpu->sp;
    z->cpu->sp += 2;
    return read_word(z, address);
}

#endif
