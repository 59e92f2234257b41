/* CopyQM files: a header with one geometry, and the sectors in order of ID, run-length coded. */
#ifndef CORE_MEDIA_CONTAINERS_COPYQM_H
#define CORE_MEDIA_CONTAINERS_COPYQM_H

#include "core/disk/disk_store.h"

bool copyqm_recognise(const uint8_t *start, uint64_t size);
bool copyqm_read(Disk *disk, Reader file, Fault *fault);

#endif
