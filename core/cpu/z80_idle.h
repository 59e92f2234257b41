/* Runs a Z80 while skipping its idle loops, with exactly the result of running them. If a stretch of the
 * program leaves registers and memory as it found them, and has made only quiet accesses, it must repeat
 * until the budget ends; so whole rounds are replaced by adding to `cycles` and R. A loop that counts is not
 * idle. */
#ifndef CORE_CPU_Z80_IDLE_H
#define CORE_CPU_Z80_IDLE_H

#include "z80/z80.h"

/* Reads and writes are those that reach the bus, for pages with no memory mapped. */
typedef enum Z80Access { Z80_ACCESS_IN, Z80_ACCESS_OUT, Z80_ACCESS_READ, Z80_ACCESS_WRITE } Z80Access;

/* Asked just before an access, with the bus's context. It must change nothing.
 * - An input or a read is quiet if it has no effect, and its value cannot change with time within the budget.
 * - An output or a write is quiet if it only sets a latch, such as a bank switch: making a series of them
 *   twice must leave the machine as making it once does. */
typedef bool (*Z80Quiet)(void *context, Z80Access access, uint16_t address);

/* Hints, which affect only speed and so are not saved. They start as zeros. */
typedef struct Z80Idle {
    uint32_t period; /* T-states in a round of the last idle loop */
    uint32_t rest;   /* T-states to run before looking again */
    uint32_t delay; /* T-states from the start of a run, often an interrupt, until the loop is usually back */
    uint8_t misses;
} Z80Idle;

/* As z80_run. The budget must end at or before the machine's next event. `quiet` may be NULL, for none.
 * While it looks, cpu->bus, cpu->context and cpu->write_pages are not the machine's. */
Z80Stop z80_idle_run(Z80Idle *idle, Z80 *cpu, uint32_t budget, Z80Quiet quiet);

#endif
