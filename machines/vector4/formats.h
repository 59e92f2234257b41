/* Vector Graphic's hard-sectored disks. An entry maps one extent, even where it has room for two. */
#ifndef MACHINES_VECTOR4_FORMATS_H
#define MACHINES_VECTOR4_FORMATS_H

#include "core/disk/common_formats.h"

extern const DiskFormat vector4_format_ds;
extern const DiskFormat vector4_format_ss;

extern const DiskFormat *const vector4_formats[];

#endif
