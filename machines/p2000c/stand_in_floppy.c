/* A transfer goes: motors, seek, the program's hook, command, result. It is tried twice. */
#include "machines/p2000c/stand_in_floppy.h"

#include "machines/p2000c/stand_in_disks.h"
#include "machines/p2000c/stand_in_steps.h"

#include <string.h>

enum { SPECIFY = 0x03, RECALIBRATE = 0x07, SENSE_INTERRUPT = 0x08, SEEK = 0x0F };
enum { COMMAND_UNIT = IPL_COMMAND + 1, COMMAND_CYLINDER, COMMAND_HEAD, COMMAND_SECTOR };
enum {
    ST0_FAULT = 0xC0,
    ST0_NO_TRACK_0 = 0x10,
    ST1_PROTECTED = 0x02,
    HEAD_SHIFT = 2,
    UNKNOWN_CYLINDER = 0xFF
};
enum { SPIN_UP_TICKS = 30, TIME_OUT_TICKS = 37, RUN_ON_TICKS = 900 };

static uint8_t unit(const P2000c *m)
{
    return m->ram[IPL_DRIVE] % IPL_FLOPPIES;
}

static uint8_t *present_cylinder(P2000c *m)
{
    return &m->ram[IPL_CYLINDERS + unit(m)];
}

static void count_down_from(P2000c *m, uint16_t ticks)
{
    put_le16(&m->ram[IPL_COUNTDOWN], ticks);
}

void p2c_time_floppies(P2000c *m)
{
    count_down_from(m, (uint16_t)(get_le16(&m->ram[IPL_COUNTDOWN]) - 1));
    if (get_le16(&m->ram[IPL_COUNTDOWN]))
        return;
    if (m->ram[IPL_FLAGS] & IPL_MOTORS_STARTING) {
        set_flags(m, IPL_MOTORS_STARTING, IPL_MOTORS_UP);
        count_down_from(m, RUN_ON_TICKS);
    } else if (m->ram[IPL_FLAGS] & IPL_FLOPPY_BUSY) {
        set_flags(m, 0, IPL_NOT_READY);
    } else {
        set_flags(m, IPL_MOTORS_UP, 0);
        p2c_set_disk_latch(m);
    }
}

/* --- The controller --- */

static bool offers(P2000c *m, uint8_t direction)
{
    return (port_in(m, P2C_PORT_FDC_STATUS) & (UPD765_REQUEST | UPD765_TO_CPU)) ==
           (UPD765_REQUEST | direction);
}

static void send(P2000c *m, const uint8_t *command, size_t size)
{
    for (size_t i = 0; i < size && offers(m, 0); i++)
        port_out(m, P2C_PORT_FDC_DATA, command[i]);
}

static void take_result(P2000c *m)
{
    for (uint32_t i = 0; i < UPD765_RESULT_SIZE && offers(m, UPD765_TO_CPU); i++)
        m->ram[IPL_RESULT + i] = port_in(m, P2C_PORT_FDC_DATA);
}

void p2c_reset_floppies(P2000c *m)
{
    port_out(m, P2C_PORT_DISK_LATCH, 0);
    p2c_set_disk_latch(m);
    memset(&m->ram[IPL_CYLINDERS], UNKNOWN_CYLINDER, IPL_FLOPPIES);
}

void p2c_set_step_rate(P2000c *m, uint8_t rate)
{
    enum { HEAD_LOAD_WITH_DMA = 0x0A };
    send(m, (uint8_t[]){SPECIFY, rate, HEAD_LOAD_WITH_DMA}, 3);
}

static void select_floppy(P2000c *m)
{
    if (!(m->ram[IPL_FLAGS] & (IPL_MOTORS_UP | IPL_MOTORS_STARTING))) {
        set_flags(m, 0, IPL_MOTORS_STARTING);
        count_down_from(m, SPIN_UP_TICKS);
    } else if (!(m->ram[IPL_FLAGS] & IPL_MOTORS_STARTING)) {
        count_down_from(m, RUN_ON_TICKS);
    }
    set_flags(m, IPL_SASI_CHOSEN | IPL_NOT_READY, 0);
    p2c_set_disk_latch(m);
    if (port_in(m, P2C_PORT_FDC_STATUS) & UPD765_BUSY) /* a program has left a command unfinished */
        p2c_reset_floppies(m);
}

/* --- Moving the head --- */

static uint16_t recalibrate(P2000c *m)
{
    select_floppy(m);
    *present_cylinder(m) = 0;
    send(m, (uint8_t[]){RECALIBRATE, unit(m)}, 2);
    return STEP_AWAIT_HEAD;
}

static uint16_t seek_from_known_cylinder(P2000c *m)
{
    *present_cylinder(m) = m->ram[IPL_TRACK];
    send(m, (uint8_t[]){SEEK, unit(m), m->ram[IPL_TRACK]}, 3);
    return STEP_AWAIT_HEAD;
}

static uint16_t seek(P2000c *m)
{
    select_floppy(m);
    if (*present_cylinder(m) == UNKNOWN_CYLINDER)
        return call(m, STEP_RECALIBRATE, STEP_RECALIBRATED);
    return *present_cylinder(m) == m->ram[IPL_TRACK] ? succeed_if(m, true) : seek_from_known_cylinder(m);
}

static uint16_t await_head(P2000c *m)
{
    if (m->fdc.units[unit(m)].seeking)
        return STEP_AGAIN;
    send(m, (uint8_t[]){SENSE_INTERRUPT}, 1);
    take_result(m);
    /* The controller gives up after 77 steps. */
    return m->ram[IPL_RESULT] & ST0_NO_TRACK_0 ? STEP_RECALIBRATE : succeed_if(m, true);
}

/* --- Reading and writing --- */

uint16_t p2c_transfer_floppy(P2000c *m)
{
    m->ram[TRIED_ONCE] = false;
    return call(m, STEP_SEEK, STEP_AWAIT_MOTORS);
}

static uint16_t await_motors(P2000c *m)
{
    if (m->ram[IPL_FLAGS] & IPL_MOTORS_STARTING)
        return STEP_AGAIN;
    m->ram[COMMAND_HEAD] = m->ram[IPL_HEAD];
    m->cpu.a = (uint8_t)(unit(m) | (m->ram[IPL_HEAD] & 1) << HEAD_SHIFT);
    m->cpu.hl = (uint16_t)(m->ram[IPL_TRACK] << 8 | m->cpu.a);
    m->cpu.bc = m->ram[IPL_COMMAND];
    return call(m, IPL_FLOPPY_HOOK, STEP_HOOK_RETURNED);
}

static uint16_t complete_command(P2000c *m)
{
    m->ram[COMMAND_UNIT] = (uint8_t)m->cpu.hl;
    m->ram[COMMAND_CYLINDER] = (uint8_t)(m->cpu.hl >> 8);
    m->ram[COMMAND_SECTOR] = m->ram[IPL_SECTOR];
    return STEP_SEND_COMMAND;
}

static uint16_t send_command(P2000c *m)
{
    uint8_t size = m->ram[IPL_COMMAND_SIZE];
    set_flags(m, IPL_INTERRUPT_SEEN, IPL_FLOPPY_BUSY);
    count_down_from(m, TIME_OUT_TICKS);
    p2c_start_disk_dma(m);
    send(m, &m->ram[IPL_COMMAND], size < UPD765_COMMAND_SIZE ? size : UPD765_COMMAND_SIZE);
    return STEP_AWAIT_RESULT;
}

static uint16_t await_result(P2000c *m)
{
    bool timed_out = m->ram[IPL_FLAGS] & IPL_NOT_READY && m->fdc.phase == UPD765_NO_DISK;
    if (!timed_out && m->fdc.phase > UPD765_POLLING)
        return STEP_AGAIN;
    p2c_stop_disk_dma(m);
    count_down_from(m, RUN_ON_TICKS);
    if (!offers(m, UPD765_TO_CPU)) {
        set_flags(m, IPL_FLOPPY_BUSY, IPL_NOT_READY | IPL_INTERRUPT_SEEN);
        p2c_reset_floppies(m);
        put_le16(&m->ram[IPL_RESULT], ST0_FAULT);
        return succeed_if(m, false);
    }
    set_flags(m, IPL_FLOPPY_BUSY | IPL_NOT_READY, 0);
    take_result(m);
    bool good = !(m->ram[IPL_RESULT] & ST0_FAULT);
    if (good || m->ram[IPL_RESULT + 1] & ST1_PROTECTED || m->ram[TRIED_ONCE])
        return succeed_if(m, good);
    /* A program may have moved the head. */
    m->ram[TRIED_ONCE] = true;
    *present_cylinder(m) = UNKNOWN_CYLINDER;
    return call(m, STEP_SEEK, STEP_SEND_COMMAND);
}

const P2cStep p2c_floppy_steps[] = {
    {IPL_SEEK, seek},
    {STEP_SEEK, seek},
    {IPL_RECALIBRATE, recalibrate},
    {STEP_RECALIBRATE, recalibrate},
    {STEP_RECALIBRATED, seek_from_known_cylinder},
    {STEP_AWAIT_HEAD, await_head},
    {STEP_AWAIT_MOTORS, await_motors},
    {STEP_HOOK_RETURNED, complete_command},
    {STEP_SEND_COMMAND, send_command},
    {STEP_AWAIT_RESULT, await_result},
    {0, NULL},
};
