/* The one table of machines, in the order of the menu. */
#include "core/machine.h"
#include "machines/elzet80/elzet80.h"
#include "machines/hp125/hp125.h"
#include "machines/p2000c/p2000c.h"
#include "machines/superbrain2/superbrain2.h"
#include "machines/vector4/vector4.h"

const Machine *const machines[] = {
    &p2000c_machine, &superbrain2_machine, &hp125_machine, &vector4_machine, &elzet80_machine, NULL,
};
