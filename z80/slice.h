/* Private to the library. A run is cut into slices, within which no interrupt can be due, so that the
 * interpreter tests nothing between instructions but its clock.
 *
 * The clock is one counter that runs down: T-states left in its high half, opcode fetches in its low half.
 * One subtraction thus keeps both time and R. The low half also dates events: an instruction whose effect
 * lasts only until the next (Q, the EI delay) leaves a mark, and no other instruction has to clear it. */
#ifndef Z80_SLICE_H
#define Z80_SLICE_H

#include "z80/z80.h"

enum {
    CLOCK_SHIFT = 16,
    CLOCK_T_STATE = 1 << CLOCK_SHIFT,
    CLOCK_FETCHES = CLOCK_T_STATE - 1,
    SLICE_MAX = 0x7000 /* T-states; neither half of the clock can overflow */
};

enum { FLAG_C = 1, FLAG_N = 2, FLAG_PV = 4, FLAG_X = 8, FLAG_H = 16, FLAG_Y = 32, FLAG_Z = 64, FLAG_S = 128 };

static inline int32_t clock_left(int32_t clock)
{
    return (clock >> CLOCK_SHIFT) + 1;
}

/* The same clock with another number of T-states left. */
static inline int32_t clock_with(int32_t clock, int32_t left)
{
    return (left - 1) * CLOCK_T_STATE + (clock & CLOCK_FETCHES);
}

/* Brings `cycles` up to date. */
static inline void publish_clock(Z80 *cpu, int32_t clock)
{
    cpu->cycles += (uint32_t)(clock_left(cpu->scratch.clock) - clock_left(clock));
    cpu->scratch.clock = clock;
}

/* The top bit of R does not count. */
static inline uint8_t refresh_after(uint8_t r, uint32_t fetches)
{
    return (uint8_t)((r & 0x80U) | ((r + fetches) & 0x7FU));
}

/* Runs at least one instruction, and more until `length` T-states have passed or something needs attention.
 */
void z80_run_slice(Z80 *cpu, int32_t length);

/* Moves the fetch window to `address`. It is empty if no memory is mapped there. */
void z80_move_window(Z80 *cpu, uint16_t address);

#endif
