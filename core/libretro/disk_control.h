/* The frontend's Disk Control menu, which works drive A:. */
#ifndef CORE_LIBRETRO_DISK_CONTROL_H
#define CORE_LIBRETRO_DISK_CONTROL_H

#include "core/libretro/environment.h"
#include "core/session/session.h"

/* The callbacks carry no context, so they are given where the session is kept, which is NULL between
 * contents. */
void disk_control_offer(const Environment *environment, Session *const *session, InitialDisk *initial);

#endif
