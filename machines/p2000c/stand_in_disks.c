/* The stand-in's read and write, and their drivers for the hard disks and the RAM disk. */
#include "machines/p2000c/stand_in_disks.h"

#include "machines/p2000c/stand_in_floppy.h"
#include "machines/p2000c/stand_in_steps.h"

enum { DISK_CHANNEL = 0x01 };

/* So it is with all of the uPD765's commands. */
static bool writes(uint32_t command)
{
    return command & 1;
}

static void set_dma_mode(P2000c *m, uint32_t mode)
{
    m->ram[IPL_DMA_MODE] = (uint8_t)mode;
    port_out(m, P2C_PORT_DMA + I8257_MODE_REGISTER, mode);
}

void p2c_stop_disk_dma(P2000c *m)
{
    set_dma_mode(m, m->ram[IPL_DMA_MODE] & ~(uint32_t)DISK_CHANNEL);
}

void p2c_start_disk_dma(P2000c *m)
{
    uint32_t count = get_le16(&m->ram[IPL_LAST_BYTE]) % I8257_TO_MEMORY;
    count |= writes(m->ram[IPL_COMMAND]) ? I8257_FROM_MEMORY : I8257_TO_MEMORY;
    p2c_stop_disk_dma(m); /* which also has the next byte taken for a low one */
    port_out(m, P2C_PORT_DMA, m->ram[IPL_BUFFER]);
    port_out(m, P2C_PORT_DMA, m->ram[IPL_BUFFER + 1]);
    port_out(m, P2C_PORT_DMA + 1, count);
    port_out(m, P2C_PORT_DMA + 1, count >> 8);
    set_dma_mode(m, m->ram[IPL_DMA_MODE] | DISK_CHANNEL);
}

void p2c_set_disk_latch(P2000c *m)
{
    uint8_t flags = m->ram[IPL_FLAGS];
    port_out(m, P2C_PORT_DISK_LATCH,
             P2C_FDC_RUNS | (flags & (IPL_MOTORS_UP | IPL_MOTORS_STARTING) ? P2C_MOTORS_ON : 0U) |
                 (m->ram[IPL_DRIVE] == IPL_FLOPPIES - 1 ? P2C_DRIVE_4_ALLOWED : 0U) |
                 (flags & IPL_SASI_CHOSEN ? P2C_SASI_CHOSEN : 0U));
}

/* --- Hard disks --- */

enum { CONTROLLER_ID = 0x01, READ_BLOCKS = 0x08, WRITE_BLOCKS = 0x0A, SECOND_UNIT = 0x20, CHECK = 0x02 };
enum { TAKES_COMMAND = SASI_BSY | SASI_REQ | SASI_CD, GIVES_STATUS = TAKES_COMMAND | SASI_IO };

static uint8_t bus_lines(P2000c *m)
{
    return port_in(m, P2C_PORT_SASI_CONTROL) & (uint8_t)~P2C_SASI_CONNECTED;
}

static uint16_t transfer_hard_disk(P2000c *m)
{
    uint8_t *ram = m->ram, *command = &ram[IPL_RESULT];
    uint32_t block = IPL_SECTORS * (uint32_t)get_le16(&ram[IPL_TRACK]) + (uint8_t)(ram[IPL_SECTOR] - 1);
    command[0] = writes(ram[IPL_COMMAND]) ? WRITE_BLOCKS : READ_BLOCKS;
    command[1] = (uint8_t)((ram[IPL_DRIVE] == IPL_FIRST_HARD_DISK ? 0U : SECOND_UNIT) | block >> 16);
    command[2] = (uint8_t)(block >> 8);
    command[3] = (uint8_t)block;
    command[4] = (uint8_t)(ram[IPL_LAST_BYTE + 1] + 1);
    command[5] = 0;

    set_flags(m, 0, IPL_SASI_CHOSEN);
    p2c_set_disk_latch(m);
    if (bus_lines(m))
        port_out(m, P2C_PORT_SASI_CONTROL, P2C_SASI_RESET);
    p2c_start_disk_dma(m);
    port_out(m, P2C_PORT_SASI_DATA, CONTROLLER_ID);
    port_out(m, P2C_PORT_SASI_CONTROL, P2C_SASI_SELECT);
    for (uint32_t i = 0; i < SASI_COMMAND_SIZE && bus_lines(m) == TAKES_COMMAND; i++)
        port_out(m, P2C_PORT_SASI_DATA, command[i]);
    return STEP_AWAIT_HARD_DISK;
}

static uint16_t await_hard_disk(P2000c *m)
{
    uint8_t lines = bus_lines(m);
    if (lines == SASI_BSY)
        return STEP_AGAIN;
    p2c_stop_disk_dma(m);
    if (lines != GIVES_STATUS) /* there is no controller, or the length is not one of whole blocks */
        return STEP_HARD_DISK_FAILED;
    uint8_t status = port_in(m, P2C_PORT_SASI_DATA);
    port_in(m, P2C_PORT_SASI_DATA); /* the message */
    if (!(status & CHECK))
        return succeed_if(m, true);
    m->cpu.a = CHECK;
    m->cpu.de = status;
    return call(m, get_le16(&m->ram[IPL_HARD_DISK_HOOK]), STEP_HARD_DISK_FAILED);
}

static uint16_t hard_disk_failed(P2000c *m)
{
    port_out(m, P2C_PORT_SASI_CONTROL, P2C_SASI_RESET);
    return succeed_if(m, false);
}

/* --- The RAM disk --- */

/* The command is in C. */
static uint16_t transfer_ram_disk(P2000c *m)
{
    enum { CYCLES_A_BYTE = 21 };
    uint32_t sector =
        IPL_SECTORS * (uint32_t)get_le16(&m->ram[IPL_TRACK]) + (uint8_t)(m->ram[IPL_SECTOR] - 1);
    uint32_t start = sector * IPL_SECTOR_SIZE, size = get_le16(&m->ram[IPL_LAST_BYTE]) + 1U;
    if (m->slot != P2C_SLOT_RAM_DISK || start + size > P2C_RAM_DISK_SIZE)
        return succeed_if(m, false);
    uint16_t buffer = get_le16(&m->ram[IPL_BUFFER]);
    for (uint32_t at = start; at < start + size; at++, buffer++) {
        if (writes(m->cpu.bc))
            m->slot_ram[at] = m->ram[buffer];
        else
            m->ram[buffer] = m->slot_ram[at];
    }
    m->cpu.cycles += (uint64_t)size * CYCLES_A_BYTE;
    return succeed_if(m, true);
}

/* --- Any drive --- */

static uint16_t transfer(P2000c *m)
{
    return m->ram[IPL_DRIVE] < IPL_FLOPPIES ? p2c_transfer_floppy(m) : transfer_hard_disk(m);
}

static uint16_t enter(P2000c *m, uint8_t command)
{
    if (m->ram[IPL_DRIVE] == IPL_MEMORY_DRIVE) {
        m->cpu.bc = command;
        return IPL_RAM_DISK;
    }
    m->ram[IPL_COMMAND] = command;
    return call_on_own_stack(m, STEP_TRANSFER, STEP_LEAVE);
}

static uint16_t enter_read(P2000c *m)
{
    return enter(m, READ_COMMAND);
}

static uint16_t enter_write(P2000c *m)
{
    return enter(m, WRITE_COMMAND);
}

/* The ROM's routines end by paging it out, however they found it. */
static uint16_t leave(P2000c *m)
{
    m->ram[IPL_MEMORY_LATCH] = P2C_ROM_HIDDEN;
    port_out(m, P2C_PORT_MEMORY_LATCH, P2C_ROM_HIDDEN);
    m->cpu.sp = pop(m);
    return pop(m);
}

static uint16_t on_disk_interrupt(P2000c *m)
{
    set_flags(m, 0, IPL_INTERRUPT_SEEN);
    return IPL_END_INTERRUPT;
}

static uint16_t on_dma_end(P2000c *m)
{
    uint32_t ended = port_in(m, P2C_PORT_DMA + I8257_MODE_REGISTER) % (1U << I8257_CHANNELS);
    set_dma_mode(m, m->ram[IPL_DMA_MODE] & ~ended);
    return IPL_END_INTERRUPT;
}

const P2cStep p2c_disk_steps[] = {
    {IPL_READ, enter_read},
    {IPL_WRITE, enter_write},
    {STEP_TRANSFER, transfer},
    {STEP_LEAVE, leave},
    {STEP_AWAIT_HARD_DISK, await_hard_disk},
    {STEP_HARD_DISK_FAILED, hard_disk_failed},
    {IPL_RAM_DISK, transfer_ram_disk},
    {IPL_ON_DISK, on_disk_interrupt},
    {IPL_ON_DMA_END, on_dma_end},
    {0, NULL},
};
