/* The built-in system on a Z80: page zero, the BDOS entry and the BIOS table are jumps in the machine's RAM
 * that end in trap instructions. */
#ifndef CORE_CPM_CPM80_CPM80_H
#define CORE_CPM_CPM80_CPM80_H

#include "core/cpm/cpm.h"
#include "z80/z80.h"

enum { CPM80_TPA = 0x100, CPM80_CCP_SIZE = 0x800, CPM80_BDOS_SIZE = 0xE00 /* in the standard map */ };

typedef struct Cpm80 {
    Cpm cpm;
    Z80 *cpu;
    bool large;           /* which memory map is in use */
    uint16_t caller_sp;   /* while a job runs on the system's stack */
    uint8_t caller_drive; /* to go back to if the program returns */

    /* These last no longer than a run, and are not saved. */
    uint64_t nested_cycles; /* what patched disk entries have used in this trap */
    bool stopping;
} Cpm80;

/* For commands, which are given the Cpm. */
static inline Cpm80 *cpm80_of(Cpm *cpm)
{
    return (Cpm80 *)cpm;
}

static inline const CpmMemoryMap *cpm80_map(const Cpm *cpm)
{
    return ((const Cpm80 *)cpm)->large ? &cpm->machine->large_map : &cpm->machine->standard_map;
}

/* Wires the system up and changes nothing else. Call it at every power-on, under either system, so that a
 * state of the built-in one can be loaded. `ram` is the 64K that programs see. */
void cpm80_init(Cpm80 *system, const CpmMachine *machine, void *owner, const World *world, Z80 *cpu,
                uint8_t *ram);

/* Lays down the BIOS, and has the processor cold boot when it next runs, whatever it was doing. */
void cpm80_start(Cpm80 *system);

/* Runs the processor and serves its traps until cpu->cycles reaches `deadline`; a long call may carry it
 * past. Time in which the system waits costs the host nothing. It returns early when a callback or a hook
 * has called z80_stop or cpm80_stop. */
void cpm80_run(Cpm80 *system, uint64_t deadline);
void cpm80_stop(Cpm80 *system);

/* Points the processor at a routine, on a stack with this top and this return address. */
void cpm80_call(Cpm80 *system, uint16_t routine, uint16_t stack, uint16_t return_address);

/* The machine saves the processor and the RAM itself. */
void cpm80_state(Cpm80 *system, State *state);

#endif
