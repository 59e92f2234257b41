#include "core/session/input_state.h"

#include "core/video/screen.h"

static void pointer_state(Pointer *pointer, State *state)
{
    state_u16(state, &pointer->x);
    state_u16(state, &pointer->y);
    state_bool(state, &pointer->on_picture);
    state_bool(state, &pointer->is_absolute);
    state_bool(state, &pointer->pressed);
    state_bool(state, &pointer->right_pressed);
    state_bool(state, &pointer->is_pad_press);
    state_u8_upto(state, &pointer->spot.row, SCREEN_MAX_ROWS - 1);
    state_u8_upto(state, &pointer->spot.column, SCREEN_COLUMNS - 1);
    state_u8(state, &pointer->mark_frames);
}

static void keyboard_state(PolledKeyboard *keyboard, State *state)
{
    state_bytes(state, keyboard->held, sizeof keyboard->held);
    state_bool(state, &keyboard->caps_lock);
    state_u16_upto(state, &keyboard->repeating, POLLED_KEYCODES - 1);
    state_u8(state, &keyboard->frames_to_repeat);
}

void input_state(InputState *input, State *state)
{
    if (state->version < 2) { /* its picture had no advice on it */
        *input = (InputState){.typing_works = true};
        return;
    }
    pointer_state(&input->pointer, state);
    for (size_t port = 0; port < INPUT_PORTS; port++)
        keyboard_state(&input->keyboards[port], state);
    state_bool(state, &input->typing_works);
}
