/* The HP 125's side of the built-in system, and what a boot runs: the program that was chained to, or else
 * WELCOME.COM. */
#ifndef MACHINES_HP125_BUILTIN_H
#define MACHINES_HP125_BUILTIN_H

#include "core/cpm/machine.h"

/* Its hooks are given the HpCpu. */
extern const CpmMachine hp_builtin_system;

#endif
