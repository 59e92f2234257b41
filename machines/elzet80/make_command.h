/* MAKE is SUBMIT with four more things: batches nest, lines may be empty, they may be typed in, and they may
 * stand on the command line. The manual names these and gives no syntax, so that is our own:
 *
 *   MAKE JOB A B     runs JOB.SUB          MAKE     asks for lines          MAKE /DIR;STAT     runs these */
#ifndef MACHINES_ELZET80_MAKE_COMMAND_H
#define MACHINES_ELZET80_MAKE_COMMAND_H

#include "core/cpm/command.h"

CpmStep elzet_make_command(Cpm *cpm, bool first);

#endif
