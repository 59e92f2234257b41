/* What happens at a start: the only program runs, or a menu offers the programs and documents, or the
 * machines. A machine stands still while a menu is open. */
#ifndef CORE_SESSION_LAUNCHER_H
#define CORE_SESSION_LAUNCHER_H

#include "core/session/session.h"

void launcher_start(Session *session, const Machine *machine);
void launcher_offer_machines(Session *session);
void launcher_open_menu(Session *session);
void launcher_press(Session *session, Key key);

/* The pointer is on a spot of the open menu; with `taps`, it was let go there. */
void launcher_point(Session *session, Spot spot, bool taps);

/* Draws the open menu or document. */
void launcher_draw(Session *session, Overlay *overlay);

#endif
