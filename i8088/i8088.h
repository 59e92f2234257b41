/* An Intel 8088: every opcode with its aliases, and the clock counts of Intel's tables plus four for each
 * word on the 8-bit bus. It depends on nothing. The prefetch queue, wait states and the 8087 are left out. */
#ifndef I8088_H
#define I8088_H

#include <stdbool.h>
#include <stdint.h>

enum {
    I8088_MEMORY_SIZE = 1 << 20,
    I8088_PAGE_BITS = 11,
    I8088_PAGE_SIZE = 1 << I8088_PAGE_BITS,
    I8088_PAGES = I8088_MEMORY_SIZE >> I8088_PAGE_BITS
};

enum {
    I8088_CF = 0x001,
    I8088_PF = 0x004,
    I8088_AF = 0x010,
    I8088_ZF = 0x040,
    I8088_SF = 0x080,
    I8088_TF = 0x100,
    I8088_IF = 0x200,
    I8088_DF = 0x400,
    I8088_OF = 0x800,
    I8088_FIXED_FLAGS = 0xF002 /* these always read as ones */
};

/* DF FF is an escape that does nothing on a real 8088. With `traps` set it ends the run, so that a host can
 * offer services. */
enum { I8088_TRAP_PREFIX = 0xDF, I8088_TRAP_OPCODE = 0xFF, I8088_TRAP_SIZE = 2 };

/* Any callback may be NULL: reads then give FF. In a callback `cycles` is current and the registers are not;
 * it may call i8088_map, i8088_set_irq, i8088_nmi and i8088_stop. A word is two accesses, low byte first.
 * Code that runs from an unmapped page is read six bytes at a time. */
typedef struct I8088Bus {
    uint8_t (*read)(void *context, uint32_t address); /* pages with no memory mapped */
    void (*write)(void *context, uint32_t address, uint8_t value);
    uint8_t (*in)(void *context, uint16_t port);
    void (*out)(void *context, uint16_t port, uint8_t value);
    uint8_t (*acknowledge)(void *context); /* the vector, as an interrupt is taken */
} I8088Bus;

typedef enum I8088Stop {
    I8088_BUDGET_SPENT,
    I8088_TRAPPED, /* ip is just past the trap instruction */
    I8088_STOPPED  /* a callback called i8088_stop */
} I8088Stop;

/* The interpreter's own notes. Nothing in them carries meaning from one run to the next. */
typedef struct I8088Scratch {
    int32_t left;
    I8088Stop stop;
    uint8_t fetched[6];
    const uint8_t *window; /* the code around ip in which any instruction lies in one piece */
    uint32_t window_start, window_size;
} I8088Scratch;

typedef struct I8088 {
    union {
        struct {
            uint16_t ax, cx, dx, bx, sp, bp, si, di;
        };
        uint16_t registers[8];
    };
    union {
        struct {
            uint16_t es, cs, ss, ds;
        };
        uint16_t segments[4];
    };
    uint16_t ip, flags;
    uint8_t pending; /* what the next opcode inherits: prefixes, an unfinished repeat, an interrupt shadow */
    bool step_due;   /* the trap flag has asked for interrupt 1 */
    bool halted, irq, nmi;
    uint64_t cycles; /* clocks since power-on; between runs the host may add time of its own */

    /* Wiring, which is not saved. */
    bool traps;
    const I8088Bus *bus;
    void *context;
    I8088Scratch scratch;
    const uint8_t *read_pages[I8088_PAGES];
    uint8_t *write_pages[I8088_PAGES];
} I8088;

/* Power-on, with no memory mapped. `bus` must outlive the processor. */
void i8088_init(I8088 *cpu, const I8088Bus *bus, void *context);
void i8088_reset(I8088 *cpu);

/* Maps whole pages. A NULL `read` or `write` sends those accesses to the bus. */
void i8088_map(I8088 *cpu, uint32_t address, uint32_t size, const uint8_t *read, uint8_t *write);

/* Runs instructions until `budget` clocks have passed; a budget of 1 is a single step, or one round of a
 * repeated string instruction. A halted processor spends its budget at once. */
I8088Stop i8088_run(I8088 *cpu, uint32_t budget);

/* Between runs: is an instruction unfinished? The next run goes on with it, at no cost in time. */
bool i8088_mid_instruction(const I8088 *cpu);

/* Between runs: goes on elsewhere, abandoning an unfinished instruction, a due single step or a HLT. */
void i8088_jump(I8088 *cpu, uint16_t segment, uint16_t offset);

/* From a callback: ends the run after this instruction. */
void i8088_stop(I8088 *cpu);
void i8088_set_irq(I8088 *cpu, bool asserted);
void i8088_nmi(I8088 *cpu);

static inline uint32_t i8088_address(uint16_t segment, uint16_t offset)
{
    return (((uint32_t)segment << 4) + offset) % I8088_MEMORY_SIZE;
}

/* Memory as the processor sees it. Addresses wrap at 1 MB, and a word wraps within its segment. */
uint8_t i8088_read(I8088 *cpu, uint32_t address);
void i8088_write(I8088 *cpu, uint32_t address, uint8_t value);
uint16_t i8088_read_word(I8088 *cpu, uint16_t segment, uint16_t offset);
void i8088_write_word(I8088 *cpu, uint16_t segment, uint16_t offset, uint16_t value);
void i8088_push(I8088 *cpu, uint16_t value);
uint16_t i8088_pop(I8088 *cpu);

/* Saves or loads: `field` is shown each value and its greatest legal one, and returns the value to keep. */
typedef uint64_t (*I8088StateField)(void *context, uint64_t value, uint64_t most);
void i8088_state(I8088 *cpu, I8088StateField field, void *context);

#endif
