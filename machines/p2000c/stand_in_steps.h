/* Private to the stand-in. Its routines are chains of steps: a step is a trap instruction in guest memory,
 * and a function that says where the processor goes next. So programs can hook and interrupt them as they do
 * the ROM's, and all that a routine remembers is in the registers and the RAM. */
#ifndef MACHINES_P2000C_STAND_IN_STEPS_H
#define MACHINES_P2000C_STAND_IN_STEPS_H

#include "core/base/bytes.h"
#include "core/cpu/z80_code.h"
#include "machines/p2000c/board.h"
#include "machines/p2000c/ipl_map.h"

/* Steps and variables beyond those that programs know. Saved states hold these addresses: never move one. */
enum {
    STEP_STRAYED = 0x0038,

    STEP_DRIVE_TRIED = 0xFD92,
    STEP_TRY_ALL_DRIVES = 0xFD94,
    STEP_LOAD = 0xFD96,
    STEP_FIRST_TRACK_READ = 0xFD98,
    STEP_RELOADED = 0xFD9A,
    STEP_TRANSFER = 0xFD9C,
    STEP_LEAVE = 0xFD9E,
    STEP_AWAIT_HARD_DISK = 0xFDA0,
    STEP_HARD_DISK_FAILED = 0xFDA2,
    STEP_END_TICK = 0xFDA4,
    STEP_RELOAD_FAILED = 0xFDA6,

    STEP_SEEK = 0xFDF0,
    STEP_RECALIBRATE = 0xFDF2,
    STEP_RECALIBRATED = 0xFDF4,
    STEP_AWAIT_HEAD = 0xFDF6,
    STEP_AWAIT_MOTORS = 0xFDF8,
    STEP_AWAIT_RESULT = 0xFDFA,
    STEP_HOOK_RETURNED = 0xFE00,
    STEP_SEND_COMMAND = STEP_HOOK_RETURNED + 9, /* a hook that has made its own command returns here */

    OWN_STACK = 0xFF70,
    TICK_SAVES = 0xFF70, /* A, F and HL */
    TRIED_ONCE = 0xFF74
};

/* No step lies here: it asks for the same one again after the next event. */
enum { STEP_AGAIN = 0xFFFF };

/* A table of these ends with a NULL function. */
typedef struct P2cStep {
    uint16_t address;
    uint16_t (*run)(P2000c *m);
} P2cStep;

extern const P2cStep p2c_boot_steps[], p2c_device_steps[], p2c_disk_steps[], p2c_floppy_steps[];

static inline uint8_t port_in(P2000c *m, uint32_t port)
{
    return m->cpu.bus->in(m, (uint16_t)port);
}

static inline void port_out(P2000c *m, uint32_t port, uint32_t value)
{
    m->cpu.bus->out(m, (uint16_t)port, (uint8_t)value);
}

static inline void set_flags(P2000c *m, uint32_t off, uint32_t on)
{
    m->ram[IPL_FLAGS] = (uint8_t)((m->ram[IPL_FLAGS] & ~off) | on);
}

static inline void push(P2000c *m, uint16_t word)
{
    z80_write(&m->cpu, --m->cpu.sp, (uint8_t)(word >> 8));
    z80_write(&m->cpu, --m->cpu.sp, (uint8_t)word);
}

static inline uint16_t pop(P2000c *m)
{
    uint8_t low = z80_read(&m->cpu, m->cpu.sp++);
    return (uint16_t)(z80_read(&m->cpu, m->cpu.sp++) << 8 | low);
}

/* A step ends by returning one of these, the address of another step, or STEP_AGAIN. */

static inline uint16_t call(P2000c *m, uint16_t routine, uint16_t then)
{
    push(m, then);
    return routine;
}

static inline uint16_t answer(P2000c *m, uint8_t value)
{
    m->cpu.a = value;
    m->cpu.f = value ? value & Z80_FLAG_SIGN : Z80_FLAG_ZERO;
    return pop(m);
}

static inline uint16_t succeed_if(P2000c *m, bool success)
{
    return answer(m, success ? 0 : UINT8_MAX);
}

static inline bool succeeded(const P2000c *m)
{
    return m->cpu.f & Z80_FLAG_ZERO;
}

/* Callers leave little room on their stacks, so the disk routines have one of their own. */
static inline uint16_t call_on_own_stack(P2000c *m, uint16_t routine, uint16_t then)
{
    uint16_t caller = m->cpu.sp;
    m->cpu.sp = OWN_STACK;
    push(m, caller);
    return call(m, routine, then);
}

/* IPL_COMMAND begins with one of these, whatever the drive. */
enum { READ_COMMAND = 0x46, WRITE_COMMAND = 0x45 };

#endif
