/* Typing in netplay. Key events reach only the computer that they happen on, so they are not used. Each port
 * whose device is a keyboard is polled instead, and all that decides what a key types is in the state. */
#ifndef CORE_LIBRETRO_NETPLAY_KEYS_H
#define CORE_LIBRETRO_NETPLAY_KEYS_H

#include "core/libretro/environment.h"
#include "core/session/session.h"

void netplay_keys_run_frame(const Environment *environment, Session *session);

#endif
