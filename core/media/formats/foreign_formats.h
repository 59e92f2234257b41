/* The formats of other common computers, and those that cannot be inferred. None chooses a machine. */
#ifndef CORE_MEDIA_FORMATS_FOREIGN_FORMATS_H
#define CORE_MEDIA_FORMATS_FOREIGN_FORMATS_H

#include "core/disk/format.h"

/* NULL past the end. */
const DiskFormat *foreign_format(size_t index);

#endif
