/* What becomes of a program that calls the IPL ROM under the built-in system, where there is none. */
#ifndef MACHINES_P2000C_ROM_CALLS_H
#define MACHINES_P2000C_ROM_CALLS_H

#include "machines/p2000c/board.h"

/* The character routines lead to the BIOS, and the others to a trap. */
void p2c_lay_rom_calls(P2000c *m);

/* If the processor has met that trap, says on the screen and to the user what the program needs. */
bool p2c_refuse_rom_call(P2000c *m);

/* For a program that pages the ROM in. It runs on, as the port may mean something else to it. */
void p2c_warn_of_absent_rom(const P2000c *m);

#endif
