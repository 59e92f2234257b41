/* The options and the ROM file, in the order of their places in World. */
#ifndef MACHINES_P2000C_OPTIONS_H
#define MACHINES_P2000C_OPTIONS_H

#include "core/machine.h"

extern const MachineOption p2c_options[];
extern const MachineRom p2c_roms[];

#endif
