/* The one table of machines, in the order of the menu. */
#include "core/machine.h"
#include "machines/hp125/hp125.h"

const Machine *const machines[] = {
    &hp125_machine,
    NULL,
};
