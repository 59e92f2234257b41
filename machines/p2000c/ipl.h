/* Whether there is a system to boot and an IPL ROM to boot it, and what all the ROM's substitutes set up. */
#ifndef MACHINES_P2000C_IPL_H
#define MACHINES_P2000C_IPL_H

#include "machines/p2000c/board.h"

#define P2C_ROM_FILE "p2000c_ipl.bin"

/* Tells the user when what is wanted cannot run. */
P2cFirmware p2c_choose_firmware(const World *world);

/* The sum that the user's ROM ends with, or 0 if there is no valid one. */
uint16_t p2c_rom_checksum(const World *world);

/* Enables interrupts in mode 2, and has each of them ignored. */
void p2c_lay_interrupt_table(P2000c *m);

#endif
