/* The Philips P2000C: a Z80 main board, a terminal board on a serial link, and one slot for a RAM disk or an
 * 8088. The IEEE 488 card is left out. */
#ifndef MACHINES_P2000C_P2000C_H
#define MACHINES_P2000C_P2000C_H

#include "core/machine.h"

extern const Machine p2000c_machine;

#endif
