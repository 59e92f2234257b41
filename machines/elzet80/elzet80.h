/* The ELZET 80, a Z80 card system from Elektronikladen, with the VIDEO 80 card and the double-density BIOS.
 */
#ifndef MACHINES_ELZET80_ELZET80_H
#define MACHINES_ELZET80_ELZET80_H

#include "core/machine.h"

extern const Machine elzet80_machine;

#endif
