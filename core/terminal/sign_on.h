/* Knows, by their sign-on, the programs that move by WordStar's control keys on any terminal, and would take
 * a terminal's own arrow codes for text or for commands. */
#ifndef CORE_TERMINAL_SIGN_ON_H
#define CORE_TERMINAL_SIGN_ON_H

#include "core/base/state.h"

enum { SIGN_ON_PHRASES = 2 };

/* Zeroed to begin with. */
typedef struct SignOn {
    uint8_t matched[SIGN_ON_PHRASES];
    bool wants_wordstar_keys;
} SignOn;

/* Takes a byte of seven bits. */
void sign_on_watch(SignOn *sign_on, uint8_t byte);
void sign_on_state(SignOn *sign_on, State *state);

#endif
