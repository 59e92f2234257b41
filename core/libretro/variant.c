#include "core/libretro/variant.h"

#include <string.h>

#ifndef WARMBOOT_MACHINE
#define WARMBOOT_MACHINE ""
#endif

const Machine *variant_machine(void)
{
    const Machine *const *machine = machines;
    while (*machine && strcmp((*machine)->id, WARMBOOT_MACHINE) != 0)
        machine++;
    return *machine;
}
