/* The P2000C's floppies, and its 10 MB hard disk in both partitionings. */
#ifndef MACHINES_P2000C_FORMATS_H
#define MACHINES_P2000C_FORMATS_H

#include "core/disk/common_formats.h"

extern const DiskFormat p2c_format_640k;
extern const DiskFormat p2c_format_160k;
extern const DiskFormat p2c_format_hd_5_5;
extern const DiskFormat p2c_format_hd_2_8;

extern const DiskFormat *const p2c_formats[];

#endif
