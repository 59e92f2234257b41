/* The keyboard: which key of a PC is which of the HP 125, and who gets a key press. */
#ifndef MACHINES_HP125_TPU_KEYBOARD_H
#define MACHINES_HP125_TPU_KEYBOARD_H

#include "core/machine.h"

typedef struct Tpu Tpu;

extern const SpecialKey hp_tpu_special_keys[];

/* False while the TPU has no room or no time for the key. */
bool hp_tpu_press_key(Tpu *tpu, Key key);

/* Whether plain typing goes to CP/M just now. */
bool hp_tpu_types_to_console(const Tpu *tpu);

/* Sends a character on its way as if it had been typed. */
void hp_tpu_type(Tpu *tpu, uint8_t character);

/* In the modify modes a line is edited on the screen, and RETURN sends it. */
bool hp_tpu_is_modifying(const Tpu *tpu);

#endif
