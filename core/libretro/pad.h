/* The RetroPad: its buttons and left stick, and what each can be made to do. The pads of all ports act as
 * one. */
#ifndef CORE_LIBRETRO_PAD_H
#define CORE_LIBRETRO_PAD_H

#include "core/base/keys.h"
#include "core/libretro/environment.h"
#include "core/session/pad_state.h"

/* The sixteen buttons keep their RETRO_DEVICE_ID_JOYPAD numbers. */
enum { PAD_BUTTONS = 16, PAD_STICK_UP = PAD_BUTTONS, PAD_STICK_DOWN, PAD_STICK_LEFT, PAD_STICK_RIGHT };
_Static_assert(PAD_STICK_RIGHT + 1 == PAD_INPUTS, "a state has a bit for each input");

/* Actions that are no key. */
enum { PAD_NOTHING = KEY_LAST + 1, PAD_KEYBOARD, PAD_MENU };

typedef struct PadInput {
    const char *option, *label, *default_action;
} PadInput;

typedef struct PadAction {
    const char *value, *label;
    uint32_t code;
} PadAction;

extern const PadInput pad_inputs[PAD_INPUTS];
extern const PadAction pad_actions[]; /* ends with a NULL value */

/* The inputs pressed since the last frame, a bit for each. */
uint32_t pad_poll(Pad *pad, const Environment *environment);

/* Directions repeat while they are held. Give it the presses that counted, and it returns the repeat now due.
 */
uint32_t pad_repeat(Pad *pad, uint32_t pressed);

/* Tells the frontend what each input does. `actions` are indices of pad_actions. */
void pad_describe(const Environment *environment, const uint8_t actions[PAD_INPUTS]);

/* Tells the frontend which devices a port may have. */
void pad_declare_ports(const Environment *environment);

#endif
