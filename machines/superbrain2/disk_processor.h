/* The SuperBrain's floppy section: a second Z80 with the boot ROM and an FD1791, which takes its commands
 * from 1K of RAM that the main processor can borrow. Without the ROM a stand-in serves the same commands.
 *
 * It runs behind the main processor and on its clock: each call first catches up with `now`. */
#ifndef MACHINES_SUPERBRAIN2_DISK_PROCESSOR_H
#define MACHINES_SUPERBRAIN2_DISK_PROCESSOR_H

#include "core/chips/fd1791.h"
#include "machines/superbrain2/disk_commands.h"
#include "z80/z80.h"

enum { SB_SHARED_RAM_SIZE = 0x400, SB_SHARED_DATA = 8 /* where the sector lies in it */ };

typedef struct SbDiskProcessor {
    uint8_t ram[SB_SHARED_RAM_SIZE];
    bool in_reset;
    bool busy;
    bool awake; /* false while nothing can happen until the main processor acts */
    uint64_t time;

    bool runs_rom;
    Z80 cpu;
    Fd1791 fdc;
    uint32_t cycles_to_sleep;

    SbDiskCommand command; /* the stand-in's, and the time that it still needs */
    uint32_t cycles_to_finish;

    Drives *drives; /* not saved */
} SbDiskProcessor;

/* Leaves it in reset. `rom` may be NULL, unless it is to run. */
void sb_disk_processor_init(SbDiskProcessor *disk, Drives *drives, const uint8_t *rom, bool runs_rom,
                            uint64_t now);

void sb_disk_processor_run(SbDiskProcessor *disk, uint64_t now);
void sb_disk_processor_set_lines(SbDiskProcessor *disk, uint64_t now, bool reset, bool bus_request);

/* It must have caught up with `now`. */
void sb_disk_processor_state(SbDiskProcessor *disk, State *state, uint64_t now);

#endif
