/* The formats that most archived software is on. They belong to none of the machines. */
#ifndef CORE_DISK_COMMON_FORMATS_H
#define CORE_DISK_COMMON_FORMATS_H

#include "core/disk/format.h"

extern const DiskFormat format_ibm_3740, format_kaypro_2, format_kaypro_4, format_osborne_sd,
    format_osborne_dd;
extern const DiskFormat *const common_formats[]; /* ends with NULL */

/* Ten sectors, taking every second one. */
extern const uint8_t skew_2_of_10[10];

#endif
