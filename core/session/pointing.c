#include "core/session/pointing.h"

#include "core/base/ascii.h"
#include "core/session/key_routing.h"
#include "core/session/launcher.h"

void pointing_at(Session *session, Spot spot, bool taps)
{
    ScreenKeyboard *keyboard = &session->saved.screen_keyboard;
    const SpecialKey *special_keys = session->machine->special_keys;
    if (session->saved.menu != NO_MENU)
        launcher_point(session, spot, taps);
    else if (!keyboard->shown)
        keyboard->shown = taps;
    else if (screen_keyboard_point(keyboard, special_keys, &session->display.screen, spot, taps) && taps)
        route_screen_key(session);
}

void pointing_back(Session *session)
{
    if (session->saved.menu != NO_MENU)
        launcher_press(session, (Key){ASCII_ESCAPE, 0});
    else
        session->saved.screen_keyboard.shown = false;
}

void pointing_scroll(Session *session, bool up)
{
    if (session->saved.menu != NO_MENU)
        launcher_press(session, (Key){up ? KEY_UP : KEY_DOWN, 0});
}
