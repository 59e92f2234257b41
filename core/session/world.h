/* Builds a machine's World: ROMs, the time, the printer, the serial line and lasting settings. */
#ifndef CORE_SESSION_WORLD_H
#define CORE_SESSION_WORLD_H

#include "core/session/session.h"

void world_connect(Session *session);
void world_prepare(Session *session, const Machine *machine); /* ROMs, options and the time, for a power-on */
void world_release_roms(World *world);

#endif
