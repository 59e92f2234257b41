/* Kinds of file that hold disks, and that are known but not read. */
#ifndef CORE_MEDIA_CONTAINERS_UNREAD_H
#define CORE_MEDIA_CONTAINERS_UNREAD_H

#include "core/base/buffer.h"

/* For one of them, `fault` gets its name and what to do with it. `start` is the file's first
 * UNREAD_SIGNATURE_SIZE bytes, or all that there are. */
enum { UNREAD_SIGNATURE_SIZE = 48 };
bool unread_recognise(const uint8_t *start, uint64_t size, Fault *fault);

#endif
