/* Makes key presses out of the frontend's keyboard events, which differ from driver to driver:
 *   X11      key positions, with true characters and modifiers
 *   SDL2     the layout's keycodes, and the keycode again in place of a character
 *   udev     key positions, with neither character nor modifiers
 *   Windows  the key and its character as two events
 * This is the host's keyboard, so it is no part of a state. */
#ifndef CORE_LIBRETRO_KEYBOARD_H
#define CORE_LIBRETRO_KEYBOARD_H

#include "core/ui/key_queue.h"
#include "core/ui/layout.h"

#include <libretro.h>

typedef enum KeyHold { HOLD_NONE, HOLD_BY_EVENT, HOLD_BY_POLLING } KeyHold;

/* All zero is a US keyboard of which nothing is known. */
typedef struct Keyboard {
    Layout layout;
    bool positional; /* go by the layout, whatever the characters say */

    KeyQueue presses;
    uint8_t recent_press; /* frames left in which a pad press counts as an echo of a key */

    uint8_t holds[RETROK_LAST]; /* of KeyHold */
    uint16_t held_count;
    bool caps_lock;
    uint16_t guessed_keycode; /* the newest press came without a character, which may yet follow */

    /* What the frontend has shown of itself. */
    bool polling_works, echoes_keycodes, sends_characters, foreign_layout, splits_events;
} Keyboard;

void keyboard_event(Keyboard *keyboard, bool down, uint32_t keycode, uint32_t character, uint16_t modifiers);

/* Lets go of keys whose release was lost. With `every_key` it also finds presses that brought
 * no event, at the price of a call for each key. */
void keyboard_poll(Keyboard *keyboard, retro_input_state_t input, bool every_key);

/* Whether a key is down, or was pressed in the last few frames. */
bool keyboard_is_in_use(const Keyboard *keyboard);
void keyboard_end_frame(Keyboard *keyboard);

#endif
