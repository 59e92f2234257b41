/* The commands that the built-in system adds on this machine. All are plain text for the terminal. */
#ifndef MACHINES_HP125_COMMANDS_H
#define MACHINES_HP125_COMMANDS_H

#include "core/cpm/machine.h"

extern const CpmCommand hp_commands[];

#endif
