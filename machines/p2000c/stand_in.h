/* What the IPL ROM does, for users who have none: it boots a system, and stays to drive the devices. It is
 * written from what programs are seen to ask of the ROM, and holds none of its code. */
#ifndef MACHINES_P2000C_STAND_IN_H
#define MACHINES_P2000C_STAND_IN_H

#include "machines/p2000c/board.h"

/* Fills the page that takes the ROM's place. */
void p2c_stand_in_make_page(uint8_t *page);

/* The processor has met a trap instruction. A routine that must wait spends the time up to the next event. */
void p2c_stand_in_trap(P2000c *m);

#endif
