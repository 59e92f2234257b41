/* The parts of a P2000C, for the files of this folder. Both systems run on the same board. */
#ifndef MACHINES_P2000C_BOARD_H
#define MACHINES_P2000C_BOARD_H

#include "core/chips/i8251.h"
#include "core/chips/i8257.h"
#include "core/chips/sasi.h"
#include "core/chips/upd765.h"
#include "core/chips/z80ctc.h"
#include "core/chips/z80sio.h"
#include "core/cpm/cpm80/cpm80.h"
#include "core/cpu/z80_idle.h"
#include "machines/p2000c/copower.h"
#include "machines/p2000c/ports.h"
#include "machines/p2000c/shared_wait.h"
#include "machines/p2000c/terminal/terminal.h"

enum { P2C_HERTZ = 4000000, P2C_RAM_SIZE = 0x10000, P2C_ROM_SIZE = 0x1000, P2C_RAM_DISK_SIZE = 0x40000 };

/* The time of a byte: 10.5 bits at 19200 baud to the terminal, 10 bits at 9600 on the serial port. */
enum { P2C_TERMINAL_BYTE_CYCLES = 2188, P2C_SERIAL_BYTE_CYCLES = 4167 };

/* In the order of Machine.options and of their values. */
enum { P2C_OPTION_BOARD, P2C_OPTION_NATION, P2C_OPTION_KEYS_BY_PLACE, P2C_OPTION_REAL_DISK_TIMING };
typedef enum P2cSlot { P2C_SLOT_EMPTY, P2C_SLOT_RAM_DISK, P2C_SLOT_COPOWER } P2cSlot;

/* The IPL ROM, or its stand-in, boots the original system. */
typedef enum P2cFirmware { P2C_BUILT_IN, P2C_IPL_ROM, P2C_STAND_IN } P2cFirmware;

typedef struct P2000c {
    Z80 cpu;
    uint8_t ram[P2C_RAM_SIZE];
    uint8_t sasi_latch, memory_latch, disk_latch, bank_latch; /* ports 16, 1E, 1F and FF */
    I8257 dma;
    I8251 printer;
    Sasi sasi;
    Upd765 fdc;
    Z80Ctc ctc1, ctc2;
    Z80Sio sio;
    P2cTerminal terminal;

    P2cSlot slot;
    P2cCoPower copower;
    P2cSharedWait wait;
    uint8_t slot_ram[P2C_COPOWER_RAM_SIZE];

    P2cFirmware firmware;
    Cpm80 system;

    bool disk_interrupt;                                     /* as it last was, to find its edges */
    uint64_t to_terminal_at, from_terminal_at, serial_in_at; /* when each line can next carry a byte */
    uint64_t frame_end;

    /* The rest is not saved: wiring, and what holds only within a frame. */
    const World *world;
    uint8_t stand_in_page[P2C_ROM_SIZE];
    DaisyChain chain;
    Z80Idle idle;
    uint64_t frame_start, settled_at, next_event;
    uint32_t clock_pulses; /* given to the CTC in this frame */
} P2000c;

static inline bool p2c_is_original(const P2000c *m)
{
    return m->firmware != P2C_BUILT_IN;
}

static inline void p2c_update_irq(P2000c *m)
{
    z80_set_irq(&m->cpu, daisy_irq(&m->chain));
}

#endif
