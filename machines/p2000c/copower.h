/* The P2093 CoPower board: an 8088 at 5 MHz with 512K of its own, and the Z80's RAM at F0000. It runs just
 * behind the Z80. There is no 8087. */
#ifndef MACHINES_P2000C_COPOWER_H
#define MACHINES_P2000C_COPOWER_H

#include "core/base/state.h"
#include "i8088/i8088.h"

enum { P2C_COPOWER_RAM_SIZE = 0x80000, P2C_COPOWER_COMMON_MEMORY = 0xF0000 };

/* Is shown the 8088's reads of the Z80's RAM, and its writes to either memory. */
typedef struct P2cCoPowerWatch {
    void *context;
    void (*read)(void *context, uint32_t address);
    void (*write)(void *context, uint32_t address, uint8_t was, uint8_t value);
} P2cCoPowerWatch;

typedef struct P2cCoPower {
    I8088 cpu;
    uint8_t control, vector;
    bool paused; /* in a wait that it shares with the Z80; an interrupt or a reset ends that */

    /* Not saved: wiring, and what holds only within a run. */
    uint8_t *own_ram, *z80_ram;
    const P2cCoPowerWatch *watch;
    bool calls_z80, met_lock;
} P2cCoPower;

/* It starts held in reset. */
void p2c_copower_init(P2cCoPower *board, uint8_t *own_ram, uint8_t *z80_ram);

/* NULL ends the watch, which slows the 8088 down on the host and changes nothing else. */
void p2c_copower_watch(P2cCoPower *board, const P2cCoPowerWatch *watch);

/* Ports 30 and 31. */
void p2c_copower_interrupt(P2cCoPower *board, uint8_t vector);
void p2c_copower_control(P2cCoPower *board, uint8_t value);

/* False while only the Z80 can set it going again. */
bool p2c_copower_busy(const P2cCoPower *board);

/* Runs up to the Z80's time, or until the 8088 interrupts the Z80, and then says true. */
bool p2c_copower_run(P2cCoPower *board, uint64_t z80_cycles);

/* Its RAM and `paused` are the caller's to save. */
void p2c_copower_state(P2cCoPower *board, State *state);

#endif
