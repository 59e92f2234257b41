/* All that differs between the core and its variants, each of which is tied to one machine. */
#ifndef CORE_LIBRETRO_VARIANT_H
#define CORE_LIBRETRO_VARIANT_H

#include "core/machine.h"

/* NULL in the core that runs them all. */
const Machine *variant_machine(void);

#endif
