#include "machines/superbrain2/keyboard.h"

#include <string.h>

enum {
    NO_CODE = -1,
    /* Longer than a field at 50 Hz, so that a guest which looks once a field sees the key. */
    SHORTEST_PRESS = 3,
    PATIENCE = 10 * FRAMES_PER_SECOND
};

const SpecialKey sb_special_keys[] = {{"LINE FD", {'\n', 0}},
                                      {"BREAK", {KEY_PAUSE, 0}},
                                      {"ENTER", {'\r', KEY_KEYPAD}},
                                      {"CTRL-1", {'1', KEY_CTRL}},
                                      {"CTRL-@", {0, KEY_CTRL}},
                                      {"RED+RED", {KEY_PAUSE, KEY_CTRL}},
                                      {0}};

bool sb_keyboard_is_red_keys(Key key)
{
    return key.code == KEY_PAUSE && key.modifiers & KEY_CTRL;
}

static int32_t code_of(Key key)
{
    switch (key.code) {
    case KEY_LEFT: return SB_KEY_LEFT;
    case KEY_RIGHT: return SB_KEY_RIGHT;
    case KEY_UP: return SB_KEY_UP;
    case KEY_DOWN: return SB_KEY_DOWN;
    case KEY_PAUSE: return SB_KEY_BREAK;
    default: break;
    }
    if (key.code >= SB_KEY_PAD)
        return NO_CODE;
    if (key.modifiers & KEY_KEYPAD && key.code && strchr("0123456789,-.\r", (int)key.code))
        return (int32_t)key.code + SB_KEY_PAD;
    return key.code == '1' && key.modifiers & KEY_CTRL ? SB_KEY_CTRL_1 : (int32_t)key.code;
}

bool sb_keyboard_press(SbKeyboard *keyboard, Key key, bool strobe_enabled)
{
    int32_t code = code_of(key);
    if (code == NO_CODE)
        return true;
    if (keyboard->held)
        return false;
    *keyboard = (SbKeyboard){.code = (uint8_t)code,
                             .held = true,
                             .strobe = strobe_enabled,
                             .frames_ignored = keyboard->frames_ignored};
    return true;
}

uint8_t sb_keyboard_read(SbKeyboard *keyboard)
{
    keyboard->was_read = true;
    keyboard->frames_ignored = 0;
    return keyboard->code;
}

void sb_keyboard_end_frame(SbKeyboard *keyboard, bool strobe_enabled)
{
    if (!keyboard->held)
        return;
    if (keyboard->frames_held < SHORTEST_PRESS)
        keyboard->frames_held++;
    bool long_enough = keyboard->frames_held == SHORTEST_PRESS;
    if (keyboard->was_read) {
        keyboard->held = keyboard->strobe && !long_enough;
    } else if (keyboard->frames_ignored == PATIENCE) {
        /* Nobody listens, and later keys, the RED ones among them, must get their turn. */
        keyboard->held = !long_enough;
    } else {
        keyboard->frames_ignored++;
        /* A BIOS that starts up clears the strobe without reading the key: press it again. */
        if (!keyboard->strobe && strobe_enabled && ++keyboard->frames_missed >= SHORTEST_PRESS) {
            keyboard->strobe = true;
            keyboard->frames_missed = 0;
        }
    }
}

void sb_keyboard_state(SbKeyboard *keyboard, State *state)
{
    state_u8(state, &keyboard->code);
    state_bool(state, &keyboard->held);
    state_bool(state, &keyboard->strobe);
    state_bool(state, &keyboard->was_read);
    state_u8_upto(state, &keyboard->frames_held, SHORTEST_PRESS);
    state_u8_upto(state, &keyboard->frames_missed, SHORTEST_PRESS);
    state_u16_upto(state, &keyboard->frames_ignored, PATIENCE);
}
