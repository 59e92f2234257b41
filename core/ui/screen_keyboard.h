/* The on-screen keyboard: a typewriter's keys, then the machine's own. It keeps off the cursor's line. */
#ifndef CORE_UI_SCREEN_KEYBOARD_H
#define CORE_UI_SCREEN_KEYBOARD_H

#include "core/machine.h"
#include "core/ui/spot.h"
#include "core/video/renderer.h"

/* All zero is a hidden keyboard. */
typedef struct ScreenKeyboard {
    bool shown;
    uint8_t selected;
    uint8_t scrolled;  /* rows of the machine's keys that are above those shown */
    uint8_t modifiers; /* KEY_SHIFT and KEY_CTRL, for the next key only */
    bool caps;
} ScreenKeyboard;

/* `special_keys` is a Machine's, and may be NULL. `arrow` is one of the four arrow keys. */
void screen_keyboard_move(ScreenKeyboard *keyboard, const SpecialKey *special_keys, KeyCode arrow);

/* Selects the key at a spot; false where there is none. With `taps`, the bottom edge scrolls to more keys,
 * and the cross or a spot outside hides the keyboard. */
bool screen_keyboard_point(ScreenKeyboard *keyboard, const SpecialKey *special_keys, const Screen *screen,
                           Spot spot, bool taps);

/* Presses the selected key. False for Shift, Ctrl and Caps, which type nothing. */
bool screen_keyboard_press(ScreenKeyboard *keyboard, const SpecialKey *special_keys, Key *key);

void screen_keyboard_draw(const ScreenKeyboard *keyboard, const SpecialKey *special_keys,
                          const Screen *screen, Overlay *overlay);
void screen_keyboard_state(ScreenKeyboard *keyboard, State *state);

#endif
