/* Save states. The numbers are little-endian.
 *
 *    0  "WARMBOOT"
 *    8  STATE_VERSION, 32 bits
 *   12  the size of the whole, 32 bits: a multiple of 32
 *   16  a checksum of all that follows it, 2 x 64 bits
 *   32  the machine's id, padded with zeros
 *   64  keys, pad, menus, sound and ports; the machine; the disks; zeros, which leave room for any machine */
#ifndef CORE_SESSION_SNAPSHOT_H
#define CORE_SESSION_SNAPSHOT_H

#include "core/session/session.h"

size_t snapshot_measure(Session *session);
bool snapshot_save(Session *session, uint8_t *bytes, size_t size);

/* A state that is refused changes nothing, and the user is told why. */
bool snapshot_load(Session *session, const uint8_t *bytes, size_t size);

/* Writes the checksum. */
void snapshot_seal(uint8_t *bytes, size_t size);

#endif
