/* VIDEO 80's codes, for the translation of other terminals. */
#ifndef MACHINES_ELZET80_NATIVE_CODES_H
#define MACHINES_ELZET80_NATIVE_CODES_H

#include "core/terminal/native_codes.h"

extern const NativeCodes elzet_native_codes;

#endif
