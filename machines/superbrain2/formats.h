/* The SuperBrain's disks. Its controller's bus is inverted, so they hold the complement of the data. */
#ifndef MACHINES_SUPERBRAIN2_FORMATS_H
#define MACHINES_SUPERBRAIN2_FORMATS_H

#include "core/disk/common_formats.h"

extern const DiskFormat sb_format_qd;
extern const DiskFormat sb_format_jr;
extern const DiskFormat sb_format_jr_40;
extern const DiskFormat sb_format_sd;

extern const DiskFormat *const sb_formats[];

#endif
