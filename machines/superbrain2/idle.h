/* Runs an original system, skipping its idle loops with exactly the result of running them. */
#ifndef MACHINES_SUPERBRAIN2_IDLE_H
#define MACHINES_SUPERBRAIN2_IDLE_H

#include "machines/superbrain2/board.h"

/* As z80_run. The bus must stop the processor at RETI: it is then back in its idle loop, if it has one. */
Z80Stop sb_idle_run(SuperBrain *sb, uint32_t budget);

#endif
