/* Key presses, as the events that RetroArch sends for a US keyboard under X11. */
#include "tools/frontend/frontend.h"

#include "core/base/bytes.h"

#include <string.h>

enum { FRAMES_HELD = 2, ASCII_END = 0x80, CONTROL_OFFSET = 0x40 };

static const char shifted[] = "~!@#$%^&*()_+{}|:\"<>?", unshifted[] = "`1234567890-=[]\\;',./";
static const char keypad[] = "0123456789./*-+\r=";

/* In the order of KeyCode. */
static const uint16_t named_keys[] = {RETROK_UP,     RETROK_DOWN,  RETROK_LEFT,   RETROK_RIGHT,
                                      RETROK_HOME,   RETROK_END,   RETROK_PAGEUP, RETROK_PAGEDOWN,
                                      RETROK_INSERT, RETROK_PRINT, RETROK_PAUSE};

typedef struct Stroke {
    uint32_t keycode, character;
    uint16_t modifiers;
} Stroke;

void frontend_key_event(Frontend *frontend, bool down, uint32_t keycode, uint32_t character,
                        uint16_t modifiers)
{
    if (keycode < RETROK_LAST)
        frontend->keys[keycode] = down;
    if (frontend->keyboard)
        frontend->keyboard(down, keycode, character, modifiers);
}

static Stroke ascii_stroke(uint32_t code, bool ctrl)
{
    Stroke stroke = {code, code, 0};
    bool has_own_key = code == '\r' || code == '\t' || code == '\b' || code == RETROK_ESCAPE;
    if (code < ' ' && (ctrl || !has_own_key)) {
        stroke.modifiers = RETROKMOD_CTRL;
        code += CONTROL_OFFSET;
    } else if (code >= 'A' && code <= 'Z') {
        stroke.modifiers = RETROKMOD_SHIFT;
    }
    const char *at = strchr(shifted, (int)code);
    if (at)
        stroke.modifiers |= RETROKMOD_SHIFT;
    stroke.keycode = at                           ? (uint8_t)unshifted[at - shifted]
                     : code >= 'A' && code <= 'Z' ? code - 'A' + 'a'
                                                  : code;
    return stroke;
}

static Stroke stroke_of(Key key)
{
    if (key.code >= KEY_F1)
        return (Stroke){RETROK_F1 + key.code - KEY_F1, 0, 0};
    if (key.code >= KEY_UP)
        return (Stroke){named_keys[key.code - KEY_UP], 0, 0};
    if (key.code >= ASCII_END)
        return (Stroke){RETROK_UNKNOWN, key.code, 0};
    const char *on_keypad = key.code && key.modifiers & KEY_KEYPAD ? strchr(keypad, (int)key.code) : NULL;
    if (on_keypad)
        return (Stroke){RETROK_KP0 + (uint32_t)(on_keypad - keypad), key.code, RETROKMOD_NUMLOCK};
    return ascii_stroke(key.code, key.modifiers & KEY_CTRL);
}

void frontend_press(Frontend *frontend, Key key)
{
    static const struct {
        uint16_t ours, theirs, keycode;
    } modifiers[] = {{KEY_SHIFT, RETROKMOD_SHIFT, RETROK_LSHIFT},
                     {KEY_CTRL, RETROKMOD_CTRL, RETROK_LCTRL},
                     {KEY_ALT, RETROKMOD_ALT, RETROK_LALT}};
    Stroke stroke = stroke_of(key);
    for (size_t i = 0; i < COUNT(modifiers); i++) {
        if (key.modifiers & modifiers[i].ours)
            stroke.modifiers |= modifiers[i].theirs;
        if (stroke.modifiers & modifiers[i].theirs)
            frontend_key_event(frontend, true, modifiers[i].keycode, 0, 0);
    }
    frontend_key_event(frontend, true, stroke.keycode, stroke.character, stroke.modifiers);
    frontend_run(frontend, FRAMES_HELD);
    frontend_key_event(frontend, false, stroke.keycode, 0, stroke.modifiers);
    for (size_t i = 0; i < COUNT(modifiers); i++)
        if (stroke.modifiers & modifiers[i].theirs)
            frontend_key_event(frontend, false, modifiers[i].keycode, 0, 0);
    frontend_run(frontend, FRONTEND_KEY_FRAMES - FRAMES_HELD);
}

Key frontend_next_key(const char **utf8)
{
    const uint8_t *at = (const uint8_t *)*utf8;
    uint32_t code = *at++;
    if (code >= 0xC0) {
        uint32_t following = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
        for (code &= 0x3Fu >> following; following && (*at & 0xC0) == 0x80; following--)
            code = code << 6 | (*at++ & 0x3Fu);
    }
    *utf8 = (const char *)at;
    return (Key){code < KEY_UP ? code : '?', 0};
}

void frontend_type(Frontend *frontend, const char *utf8)
{
    while (*utf8)
        frontend_press(frontend, frontend_next_key(&utf8));
}
