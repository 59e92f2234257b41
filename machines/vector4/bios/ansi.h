/* The video driver's commands that begin with ESC [, under the guide's mnemonics. */
#ifndef MACHINES_VECTOR4_BIOS_ANSI_H
#define MACHINES_VECTOR4_BIOS_ANSI_H

#include "machines/vector4/bios/console.h"

void vector4_ansi_command(Vector4Console *console, uint8_t final);

/* Puts the time in the status line. For a machine to call while `clock_shown`. */
void vector4_console_show_clock(Vector4Console *console, DateTime time);

#endif
