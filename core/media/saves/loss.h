/* Whether a disk holds work that another one lacks. */
#ifndef CORE_MEDIA_SAVES_LOSS_H
#define CORE_MEDIA_SAVES_LOSS_H

#include "core/disk/disk_store.h"

/* True if `next` lacks a file of `old` as it was, or data that is outside all files, present or erased.
 * Both are read in the format of `next`. In doubt it is true. */
bool disk_would_be_lost(Disk *old, Disk *next);

#endif
