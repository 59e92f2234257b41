/* Keyboard, pads and pointer, on their way to a menu, the on-screen keyboard or the machine. */
#ifndef CORE_LIBRETRO_CONTROLS_H
#define CORE_LIBRETRO_CONTROLS_H

#include "core/libretro/environment.h"
#include "core/libretro/keyboard.h"
#include "core/session/session.h"

typedef struct Controls {
    const Environment *environment;
    Keyboard keyboard;
    bool polls_every_key; /* key events may not reach this instance */
    bool key_was_ignored; /* since the last frame, because netplay is on */
} Controls;

void controls_key_event(Controls *controls, Session *session, bool down, uint32_t keycode, uint32_t character,
                        uint16_t modifiers);
void controls_run_frame(Controls *controls, Session *session);

#endif
