/* Loads a .COM file, in the memory map that it needs, and starts it. */
#ifndef CORE_CPM_CPM80_LOADER_H
#define CORE_CPM_CPM80_LOADER_H

#include "core/cpm/cpm80/cpm80.h"

/* CpmProcessor.run_program. */
CpmStep cpm80_run_program(Cpm *cpm, bool first);

#endif
