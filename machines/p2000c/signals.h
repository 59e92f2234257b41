/* The wires between the main board's chips: DMA requests, the CTCs' inputs and the serial lines. Nothing is
 * ticked. The processor runs until the next event, and the chips are settled then and at each access. */
#ifndef MACHINES_P2000C_SIGNALS_H
#define MACHINES_P2000C_SIGNALS_H

#include "machines/p2000c/board.h"

void p2c_begin_frame(P2000c *m);

/* Brings the timers and controllers up to the processor's time, before an access. */
void p2c_catch_up(P2000c *m);

/* Lets the wires act on what has changed, and sets next_event, which is never past the frame's end. */
void p2c_settle(P2000c *m);

/* Fetches a byte for the serial port. It is done only for a program that looks, so as not to take input from
 * the built-in system's reader. */
void p2c_poll_serial(P2000c *m);

/* Port 10: has the DMA controller store the byte that the serial port has received. */
void p2c_request_serial_dma(P2000c *m);

/* Shows a byte at once, and books its time on the link. The ROM queues its output, so a program runs ahead of
 * the link until the queue is full. Returns the cycles that the caller is to spend. */
uint32_t p2c_queue_output(P2000c *m, uint8_t byte);

#endif
