/* Whether the IPL ROM is there, and has something to boot. */
#ifndef MACHINES_P2000C_IPL_H
#define MACHINES_P2000C_IPL_H

#include "core/machine.h"

#define P2C_ROM_FILE "p2000c_ipl.bin"

/* Tells the user when the original system is wanted and cannot run. */
bool p2c_chooses_original(const World *world);

/* The sum that the user's ROM ends with, or 0 if there is no valid one. */
uint16_t p2c_rom_checksum(const World *world);

#endif
