#include "core/libretro/netplay_keys.h"

#include "core/libretro/keyboard.h"
#include "core/session/key_routing.h"

enum { REPEAT_DELAY = FRAMES_PER_SECOND * 2 / 3, REPEAT_INTERVAL = 3 };

/* A newer libretro.h has more, none of which types anything. */
enum { LAST_KEYCODE = RETROK_OEM_102 };
_Static_assert((int)LAST_KEYCODE < (int)POLLED_KEYCODES, "a state has a bit for each key");

static bool is_held(const PolledKeyboard *polled, uint32_t keycode)
{
    return polled->held[keycode / 8] >> keycode % 8 & 1;
}

static bool is_modifier(uint32_t keycode)
{
    return keycode >= RETROK_NUMLOCK && keycode <= RETROK_COMPOSE;
}

/* The key is pressed on a keyboard that knows nothing but the modifiers. */
static void type_key(Session *session, const PolledKeyboard *polled, uint32_t keycode)
{
    Keyboard keyboard = {
        .layout = session->settings.layout, .positional = true, .caps_lock = polled->caps_lock};
    for (uint32_t modifier = RETROK_RSHIFT; is_modifier(modifier); modifier++)
        if (is_held(polled, modifier))
            keyboard_event(&keyboard, true, modifier, 0, 0);
    keyboard_event(&keyboard, true, keycode, 0, 0);
    route_keys(session, &keyboard.presses);
}

static void press(Session *session, PolledKeyboard *polled, uint16_t keycode)
{
    if (keycode == RETROK_CAPSLOCK)
        polled->caps_lock = !polled->caps_lock;
    if (is_modifier(keycode))
        return;
    polled->repeating = keycode;
    polled->frames_to_repeat = REPEAT_DELAY;
    type_key(session, polled, keycode);
}

static void repeat(Session *session, PolledKeyboard *polled)
{
    if (!is_held(polled, polled->repeating))
        polled->frames_to_repeat = 0;
    if (!polled->frames_to_repeat || --polled->frames_to_repeat)
        return;
    polled->frames_to_repeat = REPEAT_INTERVAL;
    if (!session->saved.typist.keys.count)
        type_key(session, polled, polled->repeating);
}

static void poll_port(const Environment *environment, Session *session, unsigned port)
{
    PolledKeyboard *polled = &session->saved.input.keyboards[port];
    /* Downwards, so that Shift and Ctrl are known before the keys that they change. */
    for (uint16_t keycode = LAST_KEYCODE; keycode > RETROK_UNKNOWN; keycode--) {
        bool down = environment->input(port, RETRO_DEVICE_KEYBOARD, 0, keycode) != 0;
        if (down == is_held(polled, keycode))
            continue;
        polled->held[keycode / 8] ^= (uint8_t)(1u << keycode % 8);
        if (down)
            press(session, polled, keycode);
    }
    repeat(session, polled);
}

void netplay_keys_run_frame(const Environment *environment, Session *session)
{
    for (unsigned port = 0; port < INPUT_PORTS; port++)
        if (environment->keyboard_ports >> port & 1)
            poll_port(environment, session, port);
}
