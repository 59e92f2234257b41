/* The machine's own terminal codes, for showing programs that were written for another terminal. */
#ifndef MACHINES_VECTOR4_NATIVE_CODES_H
#define MACHINES_VECTOR4_NATIVE_CODES_H

#include "core/terminal/native_codes.h"

extern const NativeCodes vector4_native_codes;

#endif
