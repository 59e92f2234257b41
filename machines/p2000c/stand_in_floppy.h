/* The stand-in's floppy routines. */
#ifndef MACHINES_P2000C_STAND_IN_FLOPPY_H
#define MACHINES_P2000C_STAND_IN_FLOPPY_H

#include "machines/p2000c/board.h"

/* The first step of a read or a write. */
uint16_t p2c_transfer_floppy(P2000c *m);

/* Resets the controller, and forgets where the heads are. */
void p2c_reset_floppies(P2000c *m);
void p2c_set_step_rate(P2000c *m, uint8_t rate);

/* At each tick: the countdown starts and stops the motors, and ends the wait for an empty drive. */
void p2c_time_floppies(P2000c *m);

#endif
