/* Private to the library: how instructions reach registers, memory and ports. Every function that takes a
 * Live is inlined into the interpreter, which lets the compiler keep its fields in host registers. */
#ifndef I8088_ACCESS_H
#define I8088_ACCESS_H

#include "i8088/slice.h"

#include <stddef.h>

/* Under the address sanitizer, forced inlining takes far longer to compile. */
#if defined(__GNUC__) && !defined(__SANITIZE_ADDRESS__)
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

#if defined(__GNUC__)
#define NOT_INLINE static __attribute__((noinline))
#define COLD static __attribute__((noinline, cold))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNREACHABLE() __builtin_unreachable()
#else
#define NOT_INLINE static
#define COLD static
#define LIKELY(condition) (condition)
#define UNREACHABLE() ((void)0)
#endif

typedef struct Live {
    I8088 *cpu;
    const uint8_t *code; /* the rest of this instruction */
    uint16_t ip;
    int32_t left;                    /* clocks */
    unsigned prefixes;               /* what this opcode inherited */
    unsigned pending;                /* what the next one will */
    uint32_t result, carries, carry; /* the arithmetic flags, as alu.h keeps them */
} Live;

typedef enum Width { BYTE = 8, WORD = 16 } Width;

/* Numbered as in the opcodes. */
enum { AX, CX, DX, BX, SP, BP, SI, DI };
enum { AL = 0, AH = 4 };
enum { ES, CS, SS, DS };

INLINE uint32_t mask_of(Width width)
{
    return (1U << width) - 1;
}

INLINE uint32_t top_bit(Width width, uint32_t value)
{
    return value >> (width - 1) & 1;
}

INLINE int32_t signed_value(Width width, uint32_t value)
{
    return width == WORD ? (int16_t)value : (int8_t)value;
}

INLINE void spend(Live *x, int32_t time)
{
    x->left -= time;
}

INLINE void end_slice(Live *x)
{
    publish_time(x->cpu, x->left);
    x->left = x->cpu->scratch.left = 0;
}

/* Memory and ports. A callback may shorten the slice, so the time left is handed over and taken back. */

COLD uint16_t read_slowly(I8088 *cpu, int32_t left, Width width, uint16_t segment, uint16_t offset)
{
    publish_time(cpu, left);
    return width == WORD ? i8088_read_word(cpu, segment, offset)
                         : i8088_read(cpu, i8088_address(segment, offset));
}

COLD void write_slowly(I8088 *cpu, int32_t left, Width width, uint16_t segment, uint16_t offset,
                       uint16_t value)
{
    publish_time(cpu, left);
    if (width == WORD)
        i8088_write_word(cpu, segment, offset, value);
    else
        i8088_write(cpu, i8088_address(segment, offset), (uint8_t)value);
}

/* Do `size` bytes cross neither the end of a page nor that of the segment? */
INLINE bool lie_together(uint32_t address, uint16_t offset, unsigned size)
{
    return address % I8088_PAGE_SIZE <= I8088_PAGE_SIZE - size && offset <= 0x10000 - size;
}

INLINE uint16_t read_memory(Live *x, Width width, uint16_t segment, uint16_t offset)
{
    uint32_t address = i8088_address(segment, offset);
    const uint8_t *page = x->cpu->read_pages[address >> I8088_PAGE_BITS];
    spend(x, width == WORD ? WORD_PENALTY : 0);
    if (LIKELY(page && lie_together(address, offset, width / 8))) {
        const uint8_t *bytes = page + address % I8088_PAGE_SIZE;
        return (uint16_t)(width == WORD ? bytes[0] | bytes[1] << 8 : bytes[0]);
    }
    uint16_t value = read_slowly(x->cpu, x->left, width, segment, offset);
    x->left = x->cpu->scratch.left;
    return value;
}

INLINE void write_memory(Live *x, Width width, uint16_t segment, uint16_t offset, uint16_t value)
{
    uint32_t address = i8088_address(segment, offset);
    uint8_t *page = x->cpu->write_pages[address >> I8088_PAGE_BITS];
    spend(x, width == WORD ? WORD_PENALTY : 0);
    if (LIKELY(page && lie_together(address, offset, width / 8))) {
        uint8_t *bytes = page + address % I8088_PAGE_SIZE;
        bytes[0] = (uint8_t)value;
        if (width == WORD)
            bytes[1] = (uint8_t)(value >> 8);
    } else {
        write_slowly(x->cpu, x->left, width, segment, offset, value);
        x->left = x->cpu->scratch.left;
    }
}

INLINE uint8_t input(Live *x, uint16_t port)
{
    I8088 *cpu = x->cpu;
    publish_time(cpu, x->left);
    uint8_t value = cpu->bus->in ? cpu->bus->in(cpu->context, port) : 0xFF;
    x->left = cpu->scratch.left;
    return value;
}

INLINE void output(Live *x, uint16_t port, uint8_t value)
{
    I8088 *cpu = x->cpu;
    publish_time(cpu, x->left);
    if (cpu->bus->out)
        cpu->bus->out(cpu->context, port, value);
    x->left = cpu->scratch.left;
}

INLINE void push(Live *x, uint16_t value)
{
    x->cpu->sp -= 2;
    write_memory(x, WORD, x->cpu->ss, x->cpu->sp, value);
}

INLINE uint16_t pop(Live *x)
{
    uint16_t offset = x->cpu->sp;
    x->cpu->sp += 2;
    return read_memory(x, WORD, x->cpu->ss, offset);
}

/* The instruction stream */

/* Opens a window on as much of the page as the segment holds. Where the instruction may not lie in one piece,
 * it is copied instead. */
NOT_INLINE const uint8_t *find_code(I8088 *cpu, int32_t left, uint16_t ip)
{
    enum { LONGEST = sizeof cpu->scratch.fetched };
    I8088Scratch *scratch = &cpu->scratch;
    uint32_t address = i8088_address(cpu->cs, ip), place = address % I8088_PAGE_SIZE;
    const uint8_t *page = cpu->read_pages[address >> I8088_PAGE_BITS];
    publish_time(cpu, left);
    if (page && lie_together(address, ip, LONGEST)) {
        uint32_t before = place < ip ? place : ip, after = I8088_PAGE_SIZE - place;
        scratch->window = page + place - before;
        scratch->window_start = ip - before;
        scratch->window_size = before + (after < 0x10000U - ip ? after : 0x10000U - ip) - LONGEST + 1;
        return page + place;
    }
    for (size_t n = 0; n < LONGEST; n++)
        scratch->fetched[n] = i8088_read(cpu, i8088_address(cpu->cs, (uint16_t)(ip + n)));
    return scratch->fetched;
}

/* Finds the longest possible instruction in one piece, so that its bytes need no further checks. */
INLINE void locate_instruction(Live *x)
{
    I8088Scratch *scratch = &x->cpu->scratch;
    uint32_t offset = x->ip - scratch->window_start;
    if (LIKELY(offset < scratch->window_size)) {
        x->code = scratch->window + offset;
    } else {
        x->code = find_code(x->cpu, x->left, x->ip);
        x->left = scratch->left;
    }
}

INLINE void set_segment(Live *x, unsigned number, uint16_t value)
{
    x->cpu->segments[number] = value;
    if (number == CS)
        x->cpu->scratch.window_size = 0;
}

INLINE uint16_t fetch(Live *x, Width width)
{
    const uint8_t *bytes = x->code;
    x->code += width / 8;
    x->ip = (uint16_t)(x->ip + width / 8);
    return (uint16_t)(width == WORD ? bytes[0] | bytes[1] << 8 : bytes[0]);
}

INLINE uint16_t fetch_signed_byte(Live *x)
{
    return (uint16_t)signed_value(BYTE, fetch(x, BYTE));
}

/* Registers and operands */

INLINE uint16_t get_register(const Live *x, Width width, unsigned number)
{
    if (width == WORD)
        return x->cpu->registers[number];
    return (uint8_t)(x->cpu->registers[number & 3] >> (number & AH) * 2);
}

INLINE void set_register(Live *x, Width width, unsigned number, uint16_t value)
{
    if (width == WORD) {
        x->cpu->registers[number] = value;
        return;
    }
    uint16_t *pair = &x->cpu->registers[number & 3];
    unsigned shift = (number & AH) * 2;
    *pair = (uint16_t)((*pair & 0xFF00U >> shift) | (value & 0xFFU) << shift);
}

INLINE uint16_t data_segment(const Live *x, unsigned usual)
{
    return x->cpu->segments[x->prefixes & PENDING_OVERRIDE ? x->prefixes & PENDING_SEGMENT : usual];
}

/* A mod-reg-r/m byte, decoded. */
typedef struct Operand {
    unsigned reg, rm;
    bool in_memory;
    uint16_t segment, offset;
} Operand;

INLINE void find_address(Live *x, Operand *operand, unsigned mod)
{
    enum { DIRECT = 6, DIRECT_TIME = 6, DISPLACEMENT_TIME = 4 };
    static const struct {
        uint8_t base, index, segment, time;
        uint16_t index_mask;
    } modes[8] = {{BX, SI, DS, 7, 0xFFFF}, {BX, DI, DS, 8, 0xFFFF}, {BP, SI, SS, 8, 0xFFFF},
                  {BP, DI, SS, 7, 0xFFFF}, {SI, SI, DS, 5, 0},      {DI, DI, DS, 5, 0},
                  {BP, BP, SS, 5, 0},      {BX, BX, DS, 5, 0}};
    if (mod == 0 && operand->rm == DIRECT) {
        operand->segment = data_segment(x, DS);
        operand->offset = fetch(x, WORD);
        spend(x, DIRECT_TIME);
        return;
    }
    const uint16_t *registers = x->cpu->registers;
    unsigned rm = operand->rm;
    uint16_t displacement = mod == 0 ? 0 : mod == 1 ? fetch_signed_byte(x) : fetch(x, WORD);
    operand->segment = data_segment(x, modes[rm].segment);
    operand->offset = (uint16_t)(registers[modes[rm].base] +
                                 (registers[modes[rm].index] & modes[rm].index_mask) + displacement);
    spend(x, modes[rm].time + (mod ? DISPLACEMENT_TIME : 0));
}

/* Where an instruction needs an address and is given a register, the address is 0000:0000. */
INLINE Operand decode(Live *x)
{
    unsigned byte = fetch(x, BYTE);
    Operand operand = {byte >> 3 & 7, byte & 7, byte < 0xC0, 0, 0};
    if (operand.in_memory)
        find_address(x, &operand, byte >> 6);
    return operand;
}

INLINE uint16_t get(Live *x, Width width, Operand operand)
{
    if (operand.in_memory)
        return read_memory(x, width, operand.segment, operand.offset);
    return get_register(x, width, operand.rm);
}

INLINE void set(Live *x, Width width, Operand operand, uint16_t value)
{
    if (operand.in_memory)
        write_memory(x, width, operand.segment, operand.offset, value);
    else
        set_register(x, width, operand.rm, value);
}

/* The segment half of a far pointer. */
INLINE uint16_t get_second_word(Live *x, Operand operand)
{
    return read_memory(x, WORD, operand.segment, (uint16_t)(operand.offset + 2));
}

INLINE void spend_either(Live *x, Operand operand, int32_t on_register, int32_t on_memory)
{
    spend(x, operand.in_memory ? on_memory : on_register);
}

#endif
