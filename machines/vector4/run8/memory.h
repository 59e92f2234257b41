/* Where RUN8's own code lies. The loader lays it down, and a call is known by where in it the Z80 stands. */
#ifndef MACHINES_VECTOR4_RUN8_MEMORY_H
#define MACHINES_VECTOR4_RUN8_MEMORY_H

#include "core/cpu/z80_code.h"
#include "machines/vector4/run8/run8.h"

/* The BDOS function by which the 8088's side asks for service. It means nothing at other times. */
enum { SERVICE_FUNCTION = 0xC8 };

/* The pseudo BDOS's page, and the BIOS's. Function 246 copies the first BDOS_HEAD_SIZE bytes. */
enum {
    BDOS_ENTRY = 6,
    BDOS_ERROR_VECTORS = 9,
    BDOS_HEAD_SIZE = 17,
    BDOS_ROUTINE = RUN8_BDOS + BDOS_HEAD_SIZE,
    BDOS_SWITCHED = BDOS_ROUTINE + 5,
    BDOS_KEPT_A = BDOS_ROUTINE + 9,
    COMMAND_RESUMES = BDOS_ROUTINE + 10,
    COMMAND_RESUMED = COMMAND_RESUMES + 2,
    WARM_BOOT = RUN8_BIOS + Z80_JUMP_SIZE,
    BIOS_ROUTINES = RUN8_BIOS + 0x40,
    BIOS_SWITCHED = BIOS_ROUTINES + 2,
    FIRST_STACK = RUN8_SCREEN_WINDOW - 2
};

/* Earlier Vector machines have a ROM here, with its entries in the first page. */
enum { MONITOR = 0xE000, MONITOR_END = MONITOR + 0x100, MONITOR_SWITCHED = MONITOR_END + 2 };

#endif
