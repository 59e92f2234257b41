/* What a state holds of the pad. */
#ifndef CORE_SESSION_PAD_STATE_H
#define CORE_SESSION_PAD_STATE_H

#include "core/base/state.h"

enum { PAD_INPUTS = 20 }; /* sixteen buttons, and the four directions of the left stick */

/* All zero is a pad at rest. */
typedef struct Pad {
    uint32_t held;
    uint8_t repeating, frames_to_repeat; /* no repeat while the count is 0 */
} Pad;

void pad_state(Pad *pad, State *state);

#endif
