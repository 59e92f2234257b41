#include "core/libretro/keyboard.h"

#include "core/base/bytes.h"

enum { RECENT_FRAMES = 3, FIRST_NAMED_KEYCODE = RETROK_KP0, LAST_CHARACTER = 0x10FFFF, NO_CODE = 0 };

static const struct {
    uint16_t keycode;
    uint32_t code;
} plain_keys[] = {
    {RETROK_BACKSPACE, '\b'},     {RETROK_TAB, '\t'},
    {RETROK_RETURN, '\r'},        {RETROK_ESCAPE, 0x1B},
    {RETROK_DELETE, 0x7F},        {RETROK_SPACE, ' '},
    {RETROK_UP, KEY_UP},          {RETROK_DOWN, KEY_DOWN},
    {RETROK_LEFT, KEY_LEFT},      {RETROK_RIGHT, KEY_RIGHT},
    {RETROK_HOME, KEY_HOME},      {RETROK_END, KEY_END},
    {RETROK_PAGEUP, KEY_PAGE_UP}, {RETROK_PAGEDOWN, KEY_PAGE_DOWN},
    {RETROK_INSERT, KEY_INSERT},  {RETROK_PRINT, KEY_PRINT},
    {RETROK_SYSREQ, KEY_PRINT},   {RETROK_PAUSE, KEY_PAUSE},
    {RETROK_BREAK, KEY_PAUSE},
};

/* From RETROK_KP0, with Num Lock on and off. */
static const char keypad_characters[] = "0123456789./*-+\r=";
static const uint32_t keypad_movements[] = {KEY_INSERT, KEY_END,  KEY_DOWN, KEY_PAGE_DOWN, KEY_LEFT, '5',
                                            KEY_RIGHT,  KEY_HOME, KEY_UP,   KEY_PAGE_UP,   0x7F};

static const struct {
    uint16_t left, right, bit;
} modifier_keys[] = {{RETROK_LSHIFT, RETROK_RSHIFT, RETROKMOD_SHIFT},
                     {RETROK_LCTRL, RETROK_RCTRL, RETROKMOD_CTRL},
                     {RETROK_LALT, RETROK_RALT, RETROKMOD_ALT},
                     {RETROK_LSUPER, RETROK_RSUPER, RETROKMOD_META},
                     {RETROK_LMETA, RETROK_RMETA, RETROKMOD_META}};

static void hold(Keyboard *keyboard, uint32_t keycode, KeyHold how)
{
    keyboard->held_count =
        (uint16_t)(keyboard->held_count + (how != HOLD_NONE) - (keyboard->holds[keycode] != HOLD_NONE));
    keyboard->holds[keycode] = (uint8_t)how;
}

static uint16_t held_modifiers(const Keyboard *keyboard)
{
    uint16_t modifiers = keyboard->caps_lock ? RETROKMOD_CAPSLOCK : 0;
    for (size_t i = 0; i < COUNT(modifier_keys); i++)
        if (keyboard->holds[modifier_keys[i].left] || keyboard->holds[modifier_keys[i].right])
            modifiers |= modifier_keys[i].bit;
    return modifiers;
}

/* An event that knows its modifiers also shows which releases were lost. AltGr is not among them. */
static void believe_modifiers(Keyboard *keyboard, uint16_t modifiers)
{
    keyboard->caps_lock = modifiers & RETROKMOD_CAPSLOCK;
    for (size_t i = 0; i < COUNT(modifier_keys); i++) {
        if (modifiers & modifier_keys[i].bit)
            continue;
        hold(keyboard, modifier_keys[i].left, HOLD_NONE);
        if (modifier_keys[i].right != RETROK_RALT)
            hold(keyboard, modifier_keys[i].right, HOLD_NONE);
    }
}

static uint8_t key_modifiers(uint16_t modifiers)
{
    return (uint8_t)((modifiers & RETROKMOD_SHIFT ? KEY_SHIFT : 0) |
                     (modifiers & RETROKMOD_CTRL ? KEY_CTRL : 0) | (modifiers & RETROKMOD_ALT ? KEY_ALT : 0));
}

static uint32_t named_code(uint32_t keycode)
{
    if (keycode >= RETROK_F1 && keycode <= RETROK_F15)
        return KEY_F1 + keycode - RETROK_F1;
    for (size_t i = 0; i < COUNT(plain_keys); i++)
        if (plain_keys[i].keycode == keycode)
            return plain_keys[i].code;
    return NO_CODE;
}

static uint32_t keypad_code(const Keyboard *keyboard, uint32_t keycode, uint32_t character,
                            uint16_t modifiers)
{
    uint32_t index = keycode - RETROK_KP0;
    bool moves = keyboard->sends_characters && !character &&
                 !(modifiers & (RETROKMOD_NUMLOCK | RETROKMOD_CTRL)) &&
                 keyboard->holds[keycode] == HOLD_BY_EVENT;
    return moves && index < COUNT(keypad_movements) ? keypad_movements[index]
                                                    : (uint8_t)keypad_characters[index];
}

static bool altgr_is_held(const Keyboard *keyboard)
{
    return keyboard->holds[RETROK_RALT] || keyboard->holds[RETROK_MODE];
}

static uint32_t place_of(const Keyboard *keyboard, uint32_t keycode)
{
    if (keycode == RETROK_OEM_102)
        return LAYOUT_ISO_PLACE;
    return layout_place(keyboard->echoes_keycodes ? keyboard->layout : LAYOUT_US, keycode);
}

/* What the chosen layout puts on a key. A keycode that it lacks stands for itself. */
static uint32_t layout_code(const Keyboard *keyboard, uint32_t keycode, uint16_t modifiers)
{
    uint32_t place = place_of(keyboard, keycode);
    if (place == LAYOUT_PLACES)
        return keycode < RETROK_DELETE ? keycode : NO_CODE;
    uint32_t plain = layout_character(keyboard->layout, place, LEVEL_PLAIN);
    uint32_t shifted = layout_character(keyboard->layout, place, LEVEL_SHIFT);
    bool shift = modifiers & RETROKMOD_SHIFT;
    if (modifiers & RETROKMOD_CAPSLOCK && layout_capital(plain) == shifted)
        shift = !shift;
    return shift ? shifted : plain;
}

static void push(Keyboard *keyboard, uint32_t code, uint8_t modifiers)
{
    if (code != NO_CODE)
        key_queue_push(&keyboard->presses, layout_key(code, modifiers));
}

static void press_by_layout(Keyboard *keyboard, uint32_t keycode, uint16_t modifiers)
{
    uint32_t third = altgr_is_held(keyboard)
                         ? layout_character(keyboard->layout, place_of(keyboard, keycode), LEVEL_ALTGR)
                         : NO_CODE;
    if (third)
        push(keyboard, third, 0);
    else
        push(keyboard, layout_code(keyboard, keycode, modifiers), key_modifiers(modifiers));
}

static void press_character(Keyboard *keyboard, uint32_t keycode, uint32_t character, uint16_t modifiers)
{
    bool differs = character >= ' ' &&
                   layout_capital(character) != layout_capital(layout_code(keyboard, keycode, modifiers));
    if (differs && keycode != RETROK_UNKNOWN)
        keyboard->foreign_layout = true;
    /* AltGr comes as Alt, or as Ctrl with Alt, and has done its work already. */
    if (differs && modifiers & RETROKMOD_ALT)
        modifiers &= (uint16_t) ~(RETROKMOD_ALT | RETROKMOD_CTRL);
    push(keyboard, character, key_modifiers(modifiers));
}

static void press_typewriter_key(Keyboard *keyboard, uint32_t keycode, uint32_t character, uint16_t modifiers)
{
    /* Shift and 1 with the character "1" is SDL2's echo, or the truth on a French keyboard. */
    bool driver_is_known = keyboard->foreign_layout || keyboard->polling_works;
    bool is_letter = keycode >= RETROK_a && keycode <= RETROK_z;
    bool is_true = character != keycode || (driver_is_known && !keyboard->echoes_keycodes && !is_letter);
    /* A dead key, or one whose character comes in an event of its own. */
    bool types_later = !character && !(modifiers & RETROKMOD_CTRL) &&
                       keyboard->holds[keycode] == HOLD_BY_EVENT &&
                       (keyboard->foreign_layout || keyboard->splits_events);
    if (!keyboard->positional && character && is_true)
        press_character(keyboard, keycode, character, modifiers);
    else if (keyboard->positional || !types_later)
        press_by_layout(keyboard, keycode, modifiers);
}

static void press(Keyboard *keyboard, uint32_t keycode, uint32_t character, uint16_t modifiers)
{
    uint32_t named = named_code(keycode);
    if (modifiers & RETROKMOD_META) /* a shortcut of the desktop's */
        return;
    if (named != NO_CODE)
        push(keyboard, named, key_modifiers(modifiers));
    else if (keycode >= RETROK_KP0 && keycode <= RETROK_KP_EQUALS)
        push(keyboard, keypad_code(keyboard, keycode, character, modifiers),
             key_modifiers(modifiers) | KEY_KEYPAD);
    else if (keycode < FIRST_NAMED_KEYCODE || keycode == RETROK_OEM_102)
        press_typewriter_key(keyboard, keycode, character, modifiers);
}

static void key_down(Keyboard *keyboard, uint32_t keycode, uint32_t character, uint16_t modifiers,
                     KeyHold how)
{
    bool already_typed = keyboard->holds[keycode] == HOLD_BY_POLLING;
    bool is_modifier = keycode >= RETROK_NUMLOCK && keycode <= RETROK_COMPOSE;
    keyboard->sends_characters |= character && keycode < FIRST_NAMED_KEYCODE;
    if (keycode == RETROK_CAPSLOCK && !keyboard->holds[keycode])
        keyboard->caps_lock = !keyboard->caps_lock;
    if (!is_modifier && (character || modifiers))
        believe_modifiers(keyboard, modifiers);
    else
        modifiers = held_modifiers(keyboard);
    hold(keyboard, keycode, how);
    keyboard->recent_press = RECENT_FRAMES;

    uint16_t waiting = keyboard->presses.count;
    if (!already_typed)
        press(keyboard, keycode, character, modifiers);
    keyboard->guessed_keycode = !character && keyboard->presses.count != waiting ? (uint16_t)keycode : 0;
}

/* A character with no key either belongs to the key just pressed, and corrects the guess at what that typed,
 * or stands alone. */
static void lone_character(Keyboard *keyboard, uint32_t character, uint16_t modifiers)
{
    uint32_t keycode = keyboard->guessed_keycode;
    keyboard->guessed_keycode = 0;
    if (keycode && keyboard->holds[keycode]) {
        keyboard->splits_events = true;
        bool guess_is_sure =
            named_code(keycode) != NO_CODE || (keycode >= RETROK_KP0 && keycode <= RETROK_KP_EQUALS);
        if (guess_is_sure || keyboard->positional || !keyboard->presses.count)
            return;
        key_queue_drop_newest(&keyboard->presses);
    } else if (keyboard->positional && keyboard->splits_events) {
        return;
    }
    press_character(keyboard, RETROK_UNKNOWN, character, modifiers);
}

void keyboard_event(Keyboard *keyboard, bool down, uint32_t keycode, uint32_t character, uint16_t modifiers)
{
    if (keycode >= RETROK_LAST)
        keycode = RETROK_UNKNOWN;
    if (character > LAST_CHARACTER)
        character = 0;
    if (keycode != RETROK_UNKNOWN && character == keycode && (!down || keycode >= FIRST_NAMED_KEYCODE))
        keyboard->echoes_keycodes = true;
    if (!down)
        hold(keyboard, keycode, HOLD_NONE);
    else if (keycode != RETROK_UNKNOWN)
        key_down(keyboard, keycode, character, modifiers, HOLD_BY_EVENT);
    else if (character)
        lone_character(keyboard, character, modifiers);
}

static void poll_key(Keyboard *keyboard, retro_input_state_t input, uint32_t keycode)
{
    bool down = input(0, RETRO_DEVICE_KEYBOARD, 0, keycode) != 0;
    keyboard->polling_works |= down;
    if (down && !keyboard->holds[keycode])
        key_down(keyboard, keycode, 0, 0, HOLD_BY_POLLING);
    else if (!down && keyboard->polling_works)
        hold(keyboard, keycode, HOLD_NONE);
}

void keyboard_poll(Keyboard *keyboard, retro_input_state_t input, bool every_key)
{
    if (!every_key && !keyboard->held_count)
        return;
    /* Downwards, so that Shift and Ctrl are known before the keys that they change. */
    for (uint32_t keycode = RETROK_LAST - 1; keycode > RETROK_UNKNOWN; keycode--) {
        bool exists = keycode <= RETROK_DELETE || keycode >= FIRST_NAMED_KEYCODE;
        if (keyboard->holds[keycode] || (every_key && exists))
            poll_key(keyboard, input, keycode);
    }
}

bool keyboard_is_in_use(const Keyboard *keyboard)
{
    return keyboard->recent_press || (keyboard->polling_works && keyboard->held_count);
}

void keyboard_end_frame(Keyboard *keyboard)
{
    if (keyboard->recent_press)
        keyboard->recent_press--;
}
