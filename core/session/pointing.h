/* What a finger or the mouse does: it works the open menu, or else the on-screen keyboard. */
#ifndef CORE_SESSION_POINTING_H
#define CORE_SESSION_POINTING_H

#include "core/session/session.h"

/* Selects what is at the spot. With `taps` it is chosen too, and a tap elsewhere shows or hides the keyboard.
 */
void pointing_at(Session *session, Spot spot, bool taps);

/* The right button, which closes what is open. */
void pointing_back(Session *session);

void pointing_scroll(Session *session, bool up);

#endif
