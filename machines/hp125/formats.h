/* The HP 125's discs. */
#ifndef MACHINES_HP125_FORMATS_H
#define MACHINES_HP125_FORMATS_H

#include "core/disk/common_formats.h"

extern const DiskFormat hp_format_82901;
extern const DiskFormat hp_format_9121;
extern const DiskFormat hp_format_9895;
extern const DiskFormat hp_format_9895_spared;

extern const DiskFormat *const hp_formats[];

#endif
