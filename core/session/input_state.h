/* What a state holds of the pointer and the keyboards. Presses are found by comparing one frame's input with
 * the last, so run-ahead and netplay must take the last one back too. */
#ifndef CORE_SESSION_INPUT_STATE_H
#define CORE_SESSION_INPUT_STATE_H

#include "core/base/state.h"
#include "core/ui/spot.h"

enum { INPUT_PORTS = 8, POLLED_KEYCODES = 384 };

/* A finger or the mouse. */
typedef struct Pointer {
    uint16_t x, y; /* across the whole picture, from 0 to 65535 */
    bool on_picture;
    bool is_absolute; /* the frontend has given a position, so a mouse's motion is not needed */
    bool pressed, right_pressed;
    bool is_pad_press; /* this touch is on a pad that the frontend draws */
    Spot spot;
    uint8_t mark_frames; /* for how much longer the mouse's place is shown */
} Pointer;

/* A player's keyboard in netplay. */
typedef struct PolledKeyboard {
    uint8_t held[POLLED_KEYCODES / 8];
    bool caps_lock;
    uint16_t repeating;
    uint8_t frames_to_repeat; /* no repeat while it is 0 */
} PolledKeyboard;

/* All zero is the state before any input. */
typedef struct InputState {
    Pointer pointer;
    PolledKeyboard keyboards[INPUT_PORTS];
    bool typing_works; /* so the user needs no advice on Game Focus */
} InputState;

void input_state(InputState *input, State *state);

#endif
