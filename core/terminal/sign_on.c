#include "core/terminal/sign_on.h"

#include <string.h>

static const char *const phrases[SIGN_ON_PHRASES] = {"TURBO Pascal system", "MicroPro WordStar"};

void sign_on_watch(SignOn *sign_on, uint8_t byte)
{
    for (size_t i = 0; i < SIGN_ON_PHRASES; i++) {
        const uint8_t *phrase = (const uint8_t *)phrases[i];
        uint8_t *matched = &sign_on->matched[i];
        *matched = (uint8_t)(byte == phrase[*matched] ? *matched + 1 : byte == phrase[0]);
        if (!phrase[*matched]) {
            sign_on->wants_wordstar_keys = true;
            *matched = 0;
        }
    }
}

void sign_on_state(SignOn *sign_on, State *state)
{
    for (size_t i = 0; i < SIGN_ON_PHRASES; i++)
        state_u8_upto(state, &sign_on->matched[i], (uint8_t)(strlen(phrases[i]) - 1));
    state_bool(state, &sign_on->wants_wordstar_keys);
}
