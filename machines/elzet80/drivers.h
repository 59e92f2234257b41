/* The BIOS's character devices. The IOBYTE's low nibble picks the console and its high one the printer; there
 * is no reader and no punch. */
#ifndef MACHINES_ELZET80_DRIVERS_H
#define MACHINES_ELZET80_DRIVERS_H

#include "machines/elzet80/builtin.h"

enum { ELZET_AUTOSELECT_BOTH = 0xFF };

/* Lays down an empty patch area. */
void elzet_drivers_load(Elzet80 *elzet);

/* Lays down the code that calls the patch area, for where the BIOS now is. */
void elzet_drivers_link(Elzet80 *elzet);

/* A cold start: sets the IOBYTE, and initialises the console and the printer. */
void elzet_drivers_start(Elzet80 *elzet);

int32_t elzet_character_io(void *machine, BiosEntry entry, uint8_t value);
bool elzet_console_is_video(const Elzet80 *elzet);

/* Shows VIDEO80_COLUMNS characters as the status line, if the console is one that has it. */
void elzet_show_status_line(Elzet80 *elzet, const char *text);

#endif
