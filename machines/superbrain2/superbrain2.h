/* The Intertec SuperBrain II. */
#ifndef MACHINES_SUPERBRAIN2_SUPERBRAIN2_H
#define MACHINES_SUPERBRAIN2_SUPERBRAIN2_H

#include "core/machine.h"

extern const Machine superbrain2_machine;

#endif
