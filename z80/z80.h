/* A Zilog Z80 (NMOS), exact to the instruction: every opcode, all eight flag bits, WZ, Q, R and T-states.
 * It depends on nothing. Wait states and the timing of accesses inside an instruction are left out. */
#ifndef Z80_H
#define Z80_H

#include <stdbool.h>
#include <stdint.h>

enum { Z80_PAGE_BITS = 10, Z80_PAGE_SIZE = 1 << Z80_PAGE_BITS, Z80_PAGES = 0x10000 >> Z80_PAGE_BITS };

/* ED FE does nothing on a real Z80. With `traps` set it ends the run, so that a host can offer services. */
enum { Z80_TRAP_PREFIX = 0xED, Z80_TRAP_OPCODE = 0xFE, Z80_TRAP_SIZE = 2 };

/* Any callback may be NULL: reads then give FF. In a callback `cycles` is current (to the opcode fetch) and
 * the registers are not; it may call z80_map, z80_set_irq, z80_nmi and z80_stop. */
typedef struct Z80Bus {
    uint8_t (*read)(void *context, uint16_t address); /* pages with no memory mapped */
    void (*write)(void *context, uint16_t address, uint8_t value);
    uint8_t (*in)(void *context, uint16_t port);
    void (*out)(void *context, uint16_t port, uint8_t value);
    uint8_t (*acknowledge)(void *context); /* the byte on the bus as an interrupt is taken, in any mode */
    void (*reti)(void *context);
} Z80Bus;

typedef enum Z80Stop {
    Z80_BUDGET_SPENT,
    Z80_TRAPPED, /* pc is just past the trap instruction */
    Z80_STOPPED  /* a callback called z80_stop */
} Z80Stop;

/* The interpreter's own notes. Nothing in them carries meaning from one run to the next. */
typedef struct Z80Scratch {
    const uint8_t *window; /* adjoining pages around pc, from which instructions are fetched directly */
    uint32_t window_start, window_size;
    uint8_t span_first[Z80_PAGES], span_pages[Z80_PAGES]; /* each page's window, once it is known */
    int32_t clock;
    uint16_t flags_mark, ei_mark, ld_a_ir_mark, prefix_mark;
    Z80Stop stop;
} Z80Scratch;

typedef struct Z80 {
    uint8_t a, f;
    uint16_t bc, de, hl, ix, iy, sp, pc;
    uint16_t af2, bc2, de2, hl2;
    uint16_t wz;
    uint8_t i, r, im;
    uint8_t q; /* the flags that the last instruction set, or 0 */
    bool iff1, iff2, halted;
    bool after_ei, after_ld_a_ir;
    bool after_prefix; /* within a chain of DD and FD, where no interrupt is taken */
    bool irq, nmi;
    uint64_t cycles; /* T-states since power-on; between runs the host may add time of its own */

    /* Wiring, which is not saved. */
    bool traps;
    const Z80Bus *bus;
    void *context;
    const uint8_t *read_pages[Z80_PAGES]; /* change these only through z80_map */
    uint8_t *write_pages[Z80_PAGES];

    /* For a host that watches the program. Neither is saved. */
    uint8_t **diverted_pages; /* while set, z80_map puts its write pages here instead */
    bool used_r;              /* set by LD A,R and LD R,A, and never cleared */

    Z80Scratch scratch;
} Z80;

/* Power-on, with no memory mapped. `bus` must outlive the processor. */
void z80_init(Z80 *cpu, const Z80Bus *bus, void *context);
void z80_reset(Z80 *cpu);

/* Maps whole pages. A NULL `read` or `write` sends those accesses to the bus. */
void z80_map(Z80 *cpu, uint16_t address, uint32_t size, const uint8_t *read, uint8_t *write);

/* Runs whole instructions until `budget` T-states have passed; a budget of 1 is a single step.
 * A halted processor spends its budget at once. */
Z80Stop z80_run(Z80 *cpu, uint32_t budget);

/* From a callback: ends the run after this instruction. */
void z80_stop(Z80 *cpu);
void z80_set_irq(Z80 *cpu, bool asserted);
void z80_nmi(Z80 *cpu);

/* Memory as the processor sees it. */
uint8_t z80_read(Z80 *cpu, uint16_t address);
void z80_write(Z80 *cpu, uint16_t address, uint8_t value);

/* Saves or loads: `field` is shown each value and its greatest legal one, and returns the value to keep. */
typedef uint64_t (*Z80StateField)(void *context, uint64_t value, uint64_t most);
void z80_state(Z80 *cpu, Z80StateField field, void *context);

#endif
