/* The HP 125. */
#ifndef MACHINES_HP125_HP125_H
#define MACHINES_HP125_HP125_H

#include "core/machine.h"

extern const Machine hp125_machine;

#endif
