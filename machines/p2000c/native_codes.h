/* The machine's own terminal codes, for showing programs that were written for another terminal. */
#ifndef MACHINES_P2000C_NATIVE_CODES_H
#define MACHINES_P2000C_NATIVE_CODES_H

#include "core/terminal/native_codes.h"

extern const NativeCodes p2c_native_codes;

#endif
