/* The whole machine, for the files of this folder. */
#ifndef MACHINES_ELZET80_BOARD_H
#define MACHINES_ELZET80_BOARD_H

#include "core/base/queue.h"
#include "core/chips/daisy_chain.h"
#include "core/chips/z80ctc.h"
#include "core/chips/z80sio.h"
#include "core/cpm/cpm80/cpm80.h"
#include "machines/elzet80/terminal.h"

enum { ELZET_HERTZ = 4000000, ELZET_RAM_SIZE = 0x10000, ELZET_VIDEO_ADDRESS = 0xE000 };

/* In the order of Machine.options. Each is 0 by default, and 1 when it is as its name says. */
enum { ELZET_GERMAN, ELZET_BIT_7_DIMS, ELZET_BACKSPACE_KEEPS, ELZET_FORM_FEED_CLEARS };

/* What the BIOS remembers, beyond its tables in RAM. */
typedef struct ElzetBuiltin {
    /* The drivers that were last initialised, as nibbles of the IOBYTE. */
    uint8_t console, printer;
    char status_sent[VIDEO80_COLUMNS]; /* the status line as a serial terminal has it */

    /* Every warm boot logs A: in, but the status line waits until A: is asked for. */
    bool hides_drive_a, has_logged_in;
} ElzetBuiltin;

typedef struct Elzet80 {
    const World *world;
    Z80 cpu;
    uint8_t ram[ELZET_RAM_SIZE];
    Z80Sio sio;
    Z80Ctc ctc;
    DaisyChain chain;
    Video80 video;
    Queue keyboard;

    /* The CTC keeps real time at any speed: a tick is a cycle of the true 4 MHz clock. */
    uint32_t frame;
    uint32_t overrun;     /* processor cycles that the last frame took from this one */
    uint64_t frame_start; /* these three last for one frame */
    uint32_t frame_ticks, ticks_given;

    Cpm80 system;
    ElzetBuiltin builtin;
    ElzetTerminal terminal;
} Elzet80;

/* Puts the video memory in or out of the processor's view. */
static inline void elzet_switch_video(Elzet80 *elzet, bool in)
{
    uint8_t *memory = in ? elzet->video.memory : elzet->ram + ELZET_VIDEO_ADDRESS;
    elzet->video.switched_in = in;
    z80_map(&elzet->cpu, ELZET_VIDEO_ADDRESS, VIDEO80_SIZE, memory, memory);
}

#endif
