/* The disk set's part of a state: a table of what is in each drive, and then those disks, one after another
 * in a space of fixed size. A disk is named by the hash of its original, so a state outlasts any number of
 * saves. */
#ifndef CORE_MEDIA_DISK_SET_DISK_SET_STATE_H
#define CORE_MEDIA_DISK_SET_DISK_SET_STATE_H

#include "core/media/disk_set/disk_set.h"

/* Must come last in a state. A load checks everything before it changes anything, so it needs no undoing,
 * and it does nothing once `state` has a fault. The size is the same from open to close, but may be another
 * in a later run with the same content: let a load see all the bytes that it was given. */
void disk_set_state(DiskSet *set, State *state);

#endif
