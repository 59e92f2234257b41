/* The 25th line: the drives that are logged in, the time and the date. */
#ifndef MACHINES_ELZET80_STATUS_LINE_H
#define MACHINES_ELZET80_STATUS_LINE_H

#include "machines/elzet80/board.h"

/* Call it after each frame. It reads the disks and the system's tables, and disturbs neither. */
void elzet_refresh_status_line(Elzet80 *elzet);

#endif
