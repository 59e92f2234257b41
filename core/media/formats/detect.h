/* Finding a disk's format. */
#ifndef CORE_MEDIA_FORMATS_DETECT_H
#define CORE_MEDIA_FORMATS_DETECT_H

#include "core/media/formats/detection.h"
#include "core/media/formats/geometry.h"

/* A format that no table has is put in the disk's `own_format`. Nothing else of the disk is changed. */
Detection detect_disk(const DetectHints *hints, Disk *disk);

/* False where not even a geometry can be found. */
bool detect_raw(const DetectHints *hints, Reader file, OwnFormat *own, Detection *detection);

/* Whether a file of this size could be a whole raw image of a known format. */
bool detect_raw_size(const Catalogue *catalogue, uint64_t size);

#endif
