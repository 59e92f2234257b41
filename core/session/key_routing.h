/* Sends a key to the open menu or to the machine, as WordStar's keys where the settings ask for them. */
#ifndef CORE_SESSION_KEY_ROUTING_H
#define CORE_SESSION_KEY_ROUTING_H

#include "core/session/session.h"

void route_key(Session *session, Key key);

/* Presses the key that is selected on the on-screen keyboard. */
void route_screen_key(Session *session);

/* Takes as many from the queue as there is room for. */
void route_keys(Session *session, KeyQueue *presses);

#endif
