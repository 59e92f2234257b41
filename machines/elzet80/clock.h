/* The BIOS's software clock: Z80 code behind the CTC's interrupt, so programs can hook it or stop it. */
#ifndef MACHINES_ELZET80_CLOCK_H
#define MACHINES_ELZET80_CLOCK_H

#include "machines/elzet80/board.h"

/* Each is one binary byte, and the year has two digits. */
enum { ELZET_SECOND = 0xFA35, ELZET_MINUTE = 0xFEFB, ELZET_HOUR, ELZET_DAY, ELZET_MONTH, ELZET_YEAR };

/* Lays down the interrupt routine, and sets the time from the host's. */
void elzet_clock_load(Elzet80 *elzet);

/* Sets the vector, and has the CTC interrupt once a second. */
void elzet_clock_start(Elzet80 *elzet);

void elzet_clock_enable_interrupts(Elzet80 *elzet);

#endif
