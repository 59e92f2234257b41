/* The other end of the core's TCP line, on this host. */
#ifndef TESTS_LIBRETRO_LOOPBACK_H
#define TESTS_LIBRETRO_LOOPBACK_H

#include "tests/support/rig.h"

/* Listens on a free port of 127.0.0.1, and gives the core that port under this name for the host. */
int loopback_listen(const char *host);

/* Runs the core until it has connected, and returns our end. */
int loopback_answer(int listener);

bool loopback_readable(int socket, int milliseconds);
void loopback_await_message(const char *text);

/* Runs a second and a half, and returns the text that came. */
const char *loopback_heard(int peer);

#endif
