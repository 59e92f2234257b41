/* A line of advice on Game Focus, for the menus and the prompt, until typing is seen to work. */
#ifndef CORE_SESSION_ADVICE_H
#define CORE_SESSION_ADVICE_H

#include "core/session/session.h"

bool advice_is_due(const Session *session);

/* In a menu, on the last row. */
void advice_draw(const Session *session, Overlay *overlay);

/* At the prompt, on the last row, or the first where the last is in use. */
const Overlay *advice_alone(Session *session);

#endif
