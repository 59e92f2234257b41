/* The other end of an XMODEM transfer on the loopback line. It runs the core while it waits. The line loses
 * nothing, so a block that has to be sent again fails the test. */
#ifndef TESTS_LIBRETRO_XMODEM_H
#define TESTS_LIBRETRO_XMODEM_H

#include "tests/libretro/loopback.h"

enum { XMODEM_BLOCK = 128 };

/* With a checksum or a CRC, as the receiver asks. The file is of whole blocks. */
void xmodem_send(int peer, Blob file);

/* With a checksum. */
Blob xmodem_receive(int peer, size_t max_size);

#endif
