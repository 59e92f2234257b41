/* The ELZET 80's disks. Only the 80-track DPB is on record: the others follow from the manual's capacities,
 * and where it leaves a choice there is a row for each candidate. */
#ifndef MACHINES_ELZET80_FORMATS_H
#define MACHINES_ELZET80_FORMATS_H

#include "core/disk/common_formats.h"

extern const DiskFormat elzet_format_5_ds;
extern const DiskFormat elzet_format_5_ss;
extern const DiskFormat elzet_format_5_ss_64;
extern const DiskFormat elzet_format_5_ss_1k;
extern const DiskFormat elzet_format_5_ss_1k_128;
extern const DiskFormat elzet_format_8_ss;
extern const DiskFormat elzet_format_8_ds;
extern const DiskFormat elzet_format_8_ds_128;

extern const DiskFormat *const elzet_formats[];

#endif
