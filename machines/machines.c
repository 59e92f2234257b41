#include "core/machine.h"

const Machine *const machines[] = {
    NULL,
};
