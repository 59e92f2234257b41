/* The touch screen and the mouse. A press selects, and may slide to a neighbour; letting go chooses. */
#ifndef CORE_LIBRETRO_POINTER_H
#define CORE_LIBRETRO_POINTER_H

#include "core/libretro/environment.h"
#include "core/session/session.h"

void pointer_run_frame(const Environment *environment, Session *session);

#endif
