/* The keyboard, which sends ASCII. Its own codes are not on record, so its cursor keys are an ADM-3A's. */
#ifndef MACHINES_ELZET80_KEYBOARD_H
#define MACHINES_ELZET80_KEYBOARD_H

#include "core/machine.h"

extern const SpecialKey elzet_special_keys[];

/* The byte that a key sends, or -1 for none. */
int32_t elzet_key_code(Key key);

#endif
