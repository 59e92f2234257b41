/* What the built-in system does in place of the Philips CBIOS and the ROM's drivers. */
#ifndef MACHINES_P2000C_BUILTIN_H
#define MACHINES_P2000C_BUILTIN_H

#include "machines/p2000c/board.h"

extern const CpmMachine p2c_builtin_system;

void p2c_builtin_start(P2000c *m);
void p2c_builtin_tick(P2000c *m);

#endif
