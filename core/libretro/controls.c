#include "core/libretro/controls.h"

#include "core/base/ascii.h"
#include "core/libretro/netplay_keys.h"
#include "core/libretro/pad.h"
#include "core/libretro/pointer.h"
#include "core/session/key_routing.h"
#include "core/session/launcher.h"

#include <string.h>

/* What the pad does in a menu and on the on-screen keyboard, whatever the options say. */
static const uint32_t fixed_actions[PAD_INPUTS] = {
    [RETRO_DEVICE_ID_JOYPAD_UP] = KEY_UP,       [PAD_STICK_UP] = KEY_UP,
    [RETRO_DEVICE_ID_JOYPAD_DOWN] = KEY_DOWN,   [PAD_STICK_DOWN] = KEY_DOWN,
    [RETRO_DEVICE_ID_JOYPAD_LEFT] = KEY_LEFT,   [PAD_STICK_LEFT] = KEY_LEFT,
    [RETRO_DEVICE_ID_JOYPAD_RIGHT] = KEY_RIGHT, [PAD_STICK_RIGHT] = KEY_RIGHT,
    [RETRO_DEVICE_ID_JOYPAD_A] = '\r',          [RETRO_DEVICE_ID_JOYPAD_B] = '\r',
    [RETRO_DEVICE_ID_JOYPAD_START] = '\r',      [RETRO_DEVICE_ID_JOYPAD_X] = ASCII_ESCAPE,
    [RETRO_DEVICE_ID_JOYPAD_Y] = ASCII_ESCAPE,
};

static void work_screen_keyboard(Session *session, uint32_t input)
{
    ScreenKeyboard *keyboard = &session->saved.screen_keyboard;
    const SpecialKey *special_keys = session->machine->special_keys;
    switch (input) {
    case RETRO_DEVICE_ID_JOYPAD_A:
    case RETRO_DEVICE_ID_JOYPAD_B: route_screen_key(session); break;
    case RETRO_DEVICE_ID_JOYPAD_Y: route_key(session, (Key){'\b', 0}); break;
    case RETRO_DEVICE_ID_JOYPAD_X: route_key(session, (Key){' ', 0}); break;
    case RETRO_DEVICE_ID_JOYPAD_START: route_key(session, (Key){'\r', 0}); break;
    case RETRO_DEVICE_ID_JOYPAD_L: keyboard->modifiers ^= KEY_SHIFT; break;
    case RETRO_DEVICE_ID_JOYPAD_R: keyboard->modifiers ^= KEY_CTRL; break;
    default:
        if (fixed_actions[input])
            screen_keyboard_move(keyboard, special_keys, (KeyCode)fixed_actions[input]);
    }
}

static uint32_t action_of(const Session *session, uint32_t input)
{
    return pad_actions[session->settings.pad_actions[input]].code;
}

static void press_button(Session *session, uint32_t input)
{
    SavedSessionState *saved = &session->saved;
    uint32_t action = action_of(session, input);
    if (saved->menu != NO_MENU) {
        if (fixed_actions[input] || action == PAD_MENU)
            launcher_press(session, (Key){fixed_actions[input] ? fixed_actions[input] : ASCII_ESCAPE, 0});
    } else if (action == PAD_KEYBOARD) {
        saved->screen_keyboard.shown = !saved->screen_keyboard.shown;
    } else if (saved->screen_keyboard.shown) {
        work_screen_keyboard(session, input);
    } else if (action == PAD_MENU) {
        launcher_open_menu(session);
    } else if (action != PAD_NOTHING) {
        route_key(session, (Key){action, 0});
    }
}

static bool is_for_screen_keyboard(const Session *session, uint32_t pressed)
{
    for (uint32_t input = 0; pressed >> input; input++)
        if (pressed >> input & 1 && action_of(session, input) == PAD_KEYBOARD)
            return true;
    return session->saved.screen_keyboard.shown && session->saved.menu == NO_MENU;
}

/* The keyboard is also the frontend's default pad, so a button that comes with a key is that key. Without
 * Game Focus such keys send no event and must be polled for; they may still work the on-screen keyboard. */
static uint32_t without_echoes(Controls *controls, Session *session, uint32_t pressed)
{
    Keyboard *keyboard = &controls->keyboard;
    bool may_be_key = pressed && !is_for_screen_keyboard(session, pressed);
    keyboard_poll(keyboard, controls->environment->input, may_be_key || controls->polls_every_key);
    bool is_echo = keyboard_is_in_use(keyboard);
    keyboard_end_frame(keyboard);
    return is_echo ? 0 : pressed;
}

/* Without Game Focus, RetroArch keeps these for its pad and its hotkeys, and sends no event. */
static bool needs_game_focus(uint32_t keycode)
{
    return keycode && keycode <= RETROK_z && strchr("asqwxzhkp\r", (int)keycode);
}

void controls_key_event(Controls *controls, Session *session, bool down, uint32_t keycode, uint32_t character,
                        uint16_t modifiers)
{
    if (down && (!session->settings.has_keyboard || environment_in_netplay(controls->environment))) {
        controls->key_was_ignored = session->settings.has_keyboard;
        return;
    }
    keyboard_event(&controls->keyboard, down, keycode, character, modifiers);
    if (down && needs_game_focus(keycode))
        session->saved.input.typing_works = true;
}

/* Only what netplay carries may count, or the players' machines would drift apart. */
static void take_netplay_input(Controls *controls, Session *session)
{
    controls->keyboard.presses.count = 0;
    session->saved.input.typing_works = true;
    if (controls->key_was_ignored && !controls->environment->keyboard_ports)
        hooks_tell(&session->hooks, MESSAGE_INFO,
                   "To type in netplay, the host sets each port's Device Type to Keyboard before hosting");
    netplay_keys_run_frame(controls->environment, session);
}

/* Returns the pad's presses that are no echo of a key. */
static uint32_t take_local_input(Controls *controls, Session *session, uint32_t pressed)
{
    if (session->settings.has_keyboard)
        pressed = without_echoes(controls, session, pressed);
    route_keys(session, &controls->keyboard.presses);
    if (session->settings.has_pointer)
        pointer_run_frame(controls->environment, session);
    return pressed;
}

void controls_run_frame(Controls *controls, Session *session)
{
    SavedSessionState *saved = &session->saved;
    controls->environment->poll();
    uint32_t pressed = pad_poll(&saved->pad, controls->environment);
    if (environment_in_netplay(controls->environment))
        take_netplay_input(controls, session);
    else
        pressed = take_local_input(controls, session, pressed);
    controls->key_was_ignored = false;

    uint32_t repeated = pad_repeat(&saved->pad, pressed);
    if (!saved->typist.keys.count || saved->menu != NO_MENU || saved->screen_keyboard.shown)
        pressed |= repeated;
    for (uint32_t input = 0; pressed >> input; input++)
        if (pressed >> input & 1)
            press_button(session, input);
}
