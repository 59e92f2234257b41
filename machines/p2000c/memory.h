/* The Z80's memory map, as ports 1E and FF set it. */
#ifndef MACHINES_P2000C_MEMORY_H
#define MACHINES_P2000C_MEMORY_H

#include "machines/p2000c/board.h"

void p2c_map_memory(P2000c *m);

/* Enough where only port 1E has changed. */
void p2c_map_rom(P2000c *m);

#endif
