/* The machine's own terminal codes, for showing programs that were written for another terminal. */
#ifndef MACHINES_SUPERBRAIN2_NATIVE_CODES_H
#define MACHINES_SUPERBRAIN2_NATIVE_CODES_H

#include "core/terminal/native_codes.h"

extern const NativeCodes sb_native_codes;

#endif
