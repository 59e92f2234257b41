/* The Vector Graphic Vector 4. */
#ifndef MACHINES_VECTOR4_VECTOR4_H
#define MACHINES_VECTOR4_VECTOR4_H

#include "core/machine.h"

extern const Machine vector4_machine;

#endif
