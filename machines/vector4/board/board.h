/* The single-board computer: an 8088 and a Z80 that take turns on one memory and one set of ports. The
 * Executive ROM, the disk controller and the S-100 slots are left out, and so are wait states. */
#ifndef MACHINES_VECTOR4_BOARD_BOARD_H
#define MACHINES_VECTOR4_BOARD_BOARD_H

#include "core/base/queue.h"
#include "core/chips/i8251.h"
#include "core/chips/i8253.h"
#include "core/chips/i8255.h"
#include "core/chips/sn76489.h"
#include "core/machine.h"
#include "i8088/i8088.h"
#include "machines/vector4/board/display.h"
#include "z80/z80.h"

enum {
    VECTOR4_HERTZ = 5100000,
    VECTOR4_TIMER_HERTZ = 2000000,
    VECTOR4_TONE_HERTZ = 2040000,
    VECTOR4_RAM_SIZE = 0x40000,
    VECTOR4_WINDOW_SIZE = 0x800,
    VECTOR4_WINDOWS = 0x10000 / VECTOR4_WINDOW_SIZE
};

/* The first port of each device. */
typedef enum Vector4Port {
    VECTOR4_PORT_KEYBOARD = 0x00,
    VECTOR4_PORT_SUBSYSTEM = 0x02,
    VECTOR4_PORT_MODEM = 0x04,
    VECTOR4_PORT_SERIAL_PRINTER = 0x06,
    VECTOR4_PORT_PARALLEL = 0x08,
    VECTOR4_PORT_SWITCH = 0x0C,
    VECTOR4_PORT_CRTC = 0x0E,
    VECTOR4_PORT_TIMER = 0x10,
    VECTOR4_PORT_MAP = 0x16,
    VECTOR4_PORT_TONES = 0x18,
    VECTOR4_PORT_PALETTE = 0x1C
} Vector4Port;

/* The Centronics port's strobe is active low, in port B; its busy line is in port C. */
enum { VECTOR4_STROBE = 0x01, VECTOR4_BUSY = 0x01 };

typedef struct Vector4Board {
    I8088 i8088; /* between runs, its count of cycles is the time since the frame began */
    Z80 z80;
    bool z80_selected;
    uint8_t map[VECTOR4_WINDOWS]; /* the page of memory behind each of the Z80's windows */

    Vector4Display display;
    Sn76489 tones;
    I8253 timer;
    uint64_t timer_seen; /* the time up to which counter 0 has been watched for an interrupt */

    Queue key_line; /* keys on their way from the keyboard */
    I8251 keyboard, modem, serial_printer;
    I8255 parallel;
    bool shows_retrace; /* on the keyboard's data port, for programs of earlier Vector machines */

    uint64_t frame;

    /* Not saved. */
    const World *world;
    uint32_t speed;
    bool modem_hung_up; /* the last look at its line found that nothing more can come */

    uint8_t ram[VECTOR4_RAM_SIZE];
} Vector4Board;

/* Starts from zeroed memory, with the 8088 selected and the Z80 on the first 64K. */
void vector4_board_init(Vector4Board *board, const World *world);

uint8_t vector4_in(Vector4Board *board, uint16_t port);
void vector4_out(Vector4Board *board, uint16_t port, uint8_t value);

/* Puts the page that holds `physical` behind the Z80's window at `address`. */
void vector4_map(Vector4Board *board, uint16_t address, uint32_t physical);

/* Returns the cycle at which the frame ends. */
uint64_t vector4_board_begin_frame(Vector4Board *board);
void vector4_board_end_frame(Vector4Board *board);

/* Raises the timer's interrupt if it is due, and returns the cycle up to which nothing else will happen. */
uint64_t vector4_board_next_event(Vector4Board *board);

/* Runs the selected processor towards `deadline`. True if it is the 8088 and has met a trap. */
bool vector4_board_run(Vector4Board *board, uint64_t deadline);

void vector4_board_state(Vector4Board *board, State *state);

#endif
