/* A line of advice on Game Focus, for the menus and the prompt, until typing is seen to work. */
#ifndef CORE_SESSION_ADVICE_H
#define CORE_SESSION_ADVICE_H

#include "core/session/session.h"

bool advice_is_due(const Session *session);

/* It takes the last row, or the first where the last is in use. */
void advice_draw(const Session *session, Overlay *overlay);

#endif
