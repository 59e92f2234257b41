/* The machine's own terminal codes, for showing programs that were written for another terminal. */
#ifndef MACHINES_HP125_NATIVE_CODES_H
#define MACHINES_HP125_NATIVE_CODES_H

#include "core/terminal/native_codes.h"

extern const NativeCodes hp_native_codes;

#endif
