/* The SuperBrain's keyboard/CPU board, as its own software (loader.c, builtin.c) sees it. */
#ifndef MACHINES_SUPERBRAIN2_BOARD_H
#define MACHINES_SUPERBRAIN2_BOARD_H

#include "core/chips/i8255.h"
#include "core/chips/mm58174.h"
#include "core/cpu/z80_idle.h"
#include "machines/superbrain2/builtin.h"
#include "machines/superbrain2/disk_processor.h"
#include "machines/superbrain2/keyboard.h"
#include "machines/superbrain2/options.h"
#include "machines/superbrain2/serial.h"
#include "machines/superbrain2/video.h"

enum { SB_CLOCK_HERTZ = 4000000, SB_RAM_SIZE = 0x10000, SB_BANK_SIZE = 0x4000 };
enum { SB_ATTRIBUTE_RAM = 0x4800, SB_SHARED_RAM_BANK = 0x8000, SB_SCREEN_RAM = 0xF800 };

/* Each device answers a block of eight ports; the clock has two. */
enum {
    SB_PORT_BLOCK = 0xF8,
    SB_PORT_CLOCK = 0x30,
    SB_PORT_CLOCK_DATE = 0x38,
    SB_PORT_AUXILIARY = 0x40,
    SB_PORT_CLEAR_INTERRUPT = 0x48,
    SB_PORT_KEYBOARD = 0x50,
    SB_PORT_MAIN = 0x58,
    SB_PORT_BAUD_RATES = 0x60,
    SB_PORT_PPI = 0x68
};

/* The 8255's lines. Port B is its only input. */
enum { SB_PPI_MODE = 0x82 };

enum {
    SB_A_SECOND_SET = 0x01,
    SB_A_FIRST_MODEL_TEXT = 0x02,
    SB_A_FIRST_MODEL_UNDERLINE = 0x04,
    SB_A_HIDE_ATTRIBUTES = 0x20,
    SB_A_SIXTY_HERTZ = 0x40,
    SB_A_REVERSE = 0x80,
    SB_A_NORMAL = SB_A_HIDE_ATTRIBUTES | SB_A_SIXTY_HERTZ
};

enum {
    SB_B_NEW_KEY = 0x01,
    SB_B_KEY_HELD = 0x02,
    SB_B_BLANKING = 0x04,
    SB_B_UNUSED = 0x08,
    SB_B_NO_CAPS_LOCK = 0x10,
    SB_B_DISK_BUSY = 0x20,
    SB_B_NO_RING = 0x40,
    SB_B_BUS_NOT_GRANTED = 0x80
};

enum {
    SB_C_LOAD_CRTC = 0x01,
    SB_C_BLANK_ROW = 0x02,
    SB_C_SHOW_ROM = 0x04,
    SB_C_RESET_DISK = 0x08,
    SB_C_HIDE_SHARED_RAM = 0x10,
    SB_C_RELEASE_BUS = 0x20,
    SB_C_BELL = 0x40,
    SB_C_ALLOW_KEY = 0x80,
    SB_C_NORMAL = SB_C_ALLOW_KEY | SB_C_RELEASE_BUS | SB_C_HIDE_SHARED_RAM | SB_C_BLANK_ROW
};

typedef enum SbSystem {
    SB_BUILT_IN,
    SB_AWAITING_DISK, /* our own loader has nothing to boot yet */
    SB_ORIGINAL
} SbSystem;

typedef struct SuperBrain {
    Z80 cpu;
    uint8_t ram[SB_RAM_SIZE];
    I8255 ppi;
    SbVideo video;
    SbKeyboard keyboard;
    SbSerial serial;
    Mm58174 clock;
    SbDiskProcessor disk;

    bool interrupt;   /* the latch */
    bool first_model; /* the software is the first SuperBrain's, which has no attribute RAM */
    uint64_t deadline;
    uint16_t spare_time; /* less than a cycle, in DP8350_LINES_PER_SECOND parts */

    SbSystem system;
    SbBuiltin builtin;

    /* Not saved. */
    const World *world;
    Z80Idle idle;
    bool bell_rang;         /* in this frame */
    uint8_t port_a, port_c; /* the levels of the 8255's lines */
} SuperBrain;

static inline const uint8_t *sb_boot_rom(const SuperBrain *sb)
{
    return sb->world->roms[SB_ROM_BOOT].bytes;
}

/* Maps all memory anew, as the 8255's lines have it. */
void sb_map_memory(SuperBrain *sb);

/* The processor's Z80Bus.write. */
void sb_write_unmapped(void *context, uint16_t address, uint8_t value);

uint8_t sb_read_ppi(SuperBrain *sb, uint32_t address);

/* Writes to the 8255, and has the board follow its lines. */
void sb_write_ppi(SuperBrain *sb, uint32_t address, uint8_t value);

uint8_t sb_port_b_lines(SuperBrain *sb);

/* Drives some lines of port C high or low. */
static inline void sb_set_lines(SuperBrain *sb, uint8_t lines, bool high)
{
    if ((sb->port_c & lines) != (high ? lines : 0))
        sb_write_ppi(sb, I8255_C, (uint8_t)(high ? sb->port_c | lines : sb->port_c & ~lines));
}

/* A row's DMA, under the present lines of port A. */
void sb_fetch_row(SuperBrain *sb, uint32_t row, bool blank);

void sb_set_interrupt(SuperBrain *sb, bool pending);

#endif
