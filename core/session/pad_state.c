#include "core/session/pad_state.h"

void pad_state(Pad *pad, State *state)
{
    state_u32_upto(state, &pad->held, (1u << PAD_INPUTS) - 1);
    state_u8_upto(state, &pad->repeating, PAD_INPUTS - 1);
    state_u8(state, &pad->frames_to_repeat);
}
