/* The Vector 4's own commands, and advice in place of the other programs on its two disks. */
#ifndef MACHINES_VECTOR4_COMMANDS_H
#define MACHINES_VECTOR4_COMMANDS_H

#include "core/cpm/machine.h"

extern const CpmCommand vector4_commands[];

#endif
