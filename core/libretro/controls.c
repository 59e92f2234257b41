/* Keyboard and pad, on their way to a menu, the on-screen keyboard or the machine. */
#include "core/base/ascii.h"
#include "core/session/session.h"

#include "core/base/bytes.h"

/* The letters are typed with Ctrl. */
static const struct {
    uint32_t code;
    const char *plain, *with_ctrl;
} wordstar_keys[] = {
    {KEY_UP, "E", "W"},       {KEY_DOWN, "X", "Z"},       {KEY_LEFT, "S", "A"},   {KEY_RIGHT, "D", "F"},
    {KEY_PAGE_UP, "R", "QE"}, {KEY_PAGE_DOWN, "C", "QX"}, {KEY_HOME, "QS", "QR"}, {KEY_END, "QD", "QC"},
    {KEY_INSERT, "V", "V"},   {ASCII_DELETE, "G", "T"},
};

/* What the pad does in a menu and on the on-screen keyboard, whatever the options say. */
static const uint32_t fixed_actions[PAD_INPUTS] = {
    [RETRO_DEVICE_ID_JOYPAD_UP] = KEY_UP,       [PAD_STICK_UP] = KEY_UP,
    [RETRO_DEVICE_ID_JOYPAD_DOWN] = KEY_DOWN,   [PAD_STICK_DOWN] = KEY_DOWN,
    [RETRO_DEVICE_ID_JOYPAD_LEFT] = KEY_LEFT,   [PAD_STICK_LEFT] = KEY_LEFT,
    [RETRO_DEVICE_ID_JOYPAD_RIGHT] = KEY_RIGHT, [PAD_STICK_RIGHT] = KEY_RIGHT,
    [RETRO_DEVICE_ID_JOYPAD_A] = '\r',          [RETRO_DEVICE_ID_JOYPAD_B] = '\r',
    [RETRO_DEVICE_ID_JOYPAD_START] = '\r',
};

static const char *wordstar_letters(Key key)
{
    for (size_t i = 0; i < COUNT(wordstar_keys); i++)
        if (wordstar_keys[i].code == key.code)
            return key.modifiers & KEY_CTRL ? wordstar_keys[i].with_ctrl : wordstar_keys[i].plain;
    return NULL;
}

static void type(Session *session, Key key)
{
    SavedSessionState *saved = &session->saved;
    if (saved->menu != NO_MENU) {
        launcher_press(session, key);
        return;
    }
    const char *letters = session->settings.wordstar_keys ? wordstar_letters(key) : NULL;
    if (!letters)
        typist_add_key(&saved->typist, key);
    for (; letters && *letters; letters++)
        typist_add_key(&saved->typist, layout_key((uint8_t)*letters, KEY_CTRL));
}

void controls_take_keys(Session *session)
{
    enum { MAX_KEYS_A_PRESS = 2 };
    KeyQueue *presses = &session->keyboard.presses;
    while (presses->count && (session->saved.menu != NO_MENU ||
                              session->saved.typist.keys.count + MAX_KEYS_A_PRESS <= KEY_QUEUE_CAPACITY))
        type(session, key_queue_pop(presses));
}

static void work_screen_keyboard(Session *session, uint32_t input)
{
    ScreenKeyboard *keyboard = &session->saved.screen_keyboard;
    const SpecialKey *special_keys = session->machine->special_keys;
    Key key;
    switch (input) {
    case RETRO_DEVICE_ID_JOYPAD_A:
    case RETRO_DEVICE_ID_JOYPAD_B:
        if (screen_keyboard_press(keyboard, special_keys, &key))
            type(session, key);
        break;
    case RETRO_DEVICE_ID_JOYPAD_Y: type(session, (Key){'\b', 0}); break;
    case RETRO_DEVICE_ID_JOYPAD_X: type(session, (Key){' ', 0}); break;
    case RETRO_DEVICE_ID_JOYPAD_START: type(session, (Key){'\r', 0}); break;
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
        type(session, (Key){action, 0});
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
static uint32_t without_echoes(Session *session, uint32_t pressed)
{
    Keyboard *keyboard = &session->keyboard;
    bool may_be_key = pressed && !is_for_screen_keyboard(session, pressed);
    keyboard_poll(keyboard, session->environment->input, may_be_key || session->polls_every_key);
    bool is_echo = keyboard_is_in_use(keyboard);
    keyboard_end_frame(keyboard);
    return is_echo ? 0 : pressed;
}

void controls_key_event(Session *session, bool down, uint32_t keycode, uint32_t character, uint16_t modifiers)
{
    if (session->settings.has_keyboard || !down)
        keyboard_event(&session->keyboard, down, keycode, character, modifiers);
}

void controls_run_frame(Session *session)
{
    SavedSessionState *saved = &session->saved;
    session->environment->poll();
    uint32_t pressed = pad_poll(&saved->pad, session->environment);
    if (session->settings.has_keyboard)
        pressed = without_echoes(session, pressed);
    controls_take_keys(session);

    uint32_t repeated = pad_repeat(&saved->pad, pressed);
    if (!saved->typist.keys.count || saved->menu != NO_MENU || saved->screen_keyboard.shown)
        pressed |= repeated;
    for (uint32_t input = 0; pressed >> input; input++)
        if (pressed >> input & 1)
            press_button(session, input);
}
