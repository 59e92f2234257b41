/* Private to the library. A run is cut into slices, within which no interrupt can be due, so that the
 * interpreter tests nothing between instructions but the time left. */
#ifndef I8088_SLICE_H
#define I8088_SLICE_H

#include "i8088/i8088.h"

/* The bits of I8088.pending. */
enum {
    PENDING_SEGMENT = 0x03, /* which one, if overridden */
    PENDING_OVERRIDE = 0x04,
    PENDING_REPNE = 0x08,
    PENDING_REPE = 0x10,
    PENDING_REPEAT = PENDING_REPNE | PENDING_REPE,
    PENDING_PHASE = 0xE0, /* holds one of those below */
    AFTER_PREFIX = 0x20,
    AFTER_ROUND = 0x40,        /* of a repeated string instruction */
    AFTER_SEGMENT_LOAD = 0x60, /* holds off every interrupt */
    AFTER_STI = 0x80           /* holds off the maskable one */
};

enum { VECTOR_DIVIDE, VECTOR_STEP, VECTOR_NMI, VECTOR_BREAK, VECTOR_OVERFLOW };

enum {
    ARITHMETIC_FLAGS = I8088_CF | I8088_PF | I8088_AF | I8088_ZF | I8088_SF | I8088_OF,
    CONTROL_FLAGS = I8088_TF | I8088_IF | I8088_DF,
    WORD_PENALTY = 4,                     /* clocks for the second byte on the bus */
    INTERRUPT_PENALTY = 5 * WORD_PENALTY, /* three pushes and the vector */
    SLICE_MAX = 1 << 30
};

/* Brings `cycles` up to date. */
static inline void publish_time(I8088 *cpu, int32_t left)
{
    cpu->cycles += (uint32_t)(cpu->scratch.left - left);
    cpu->scratch.left = left;
}

/* Runs at least one instruction, and more until `length` clocks have passed or something needs attention. */
void i8088_run_slice(I8088 *cpu, int32_t length);

/* Pushes the flags and the return address, and goes through the vector. It takes no time itself. */
void i8088_enter_interrupt(I8088 *cpu, uint8_t vector);

#endif
