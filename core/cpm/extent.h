/* Opening, closing and making the extent that an FCB names. The FCB starts with the user number here. */
#ifndef CORE_CPM_EXTENT_H
#define CORE_CPM_EXTENT_H

#include "core/cpm/directory.h"

enum { RECORDS_PER_EXTENT = 128, S2_UNWRITTEN = 0x80, MODULE_BITS = 0x0F };

uint8_t extent_open(Drive *drive, uint8_t *fcb);
uint8_t extent_close(Drive *drive, uint8_t *fcb);
uint8_t extent_make(Drive *drive, uint8_t *fcb);

/* These return the BDOS's result codes. */
uint8_t extent_read_next(Drive *drive, uint8_t *fcb);
uint8_t extent_write_next(Drive *drive, uint8_t *fcb);
uint8_t extent_read_random(Drive *drive, uint8_t *fcb);
uint8_t extent_write_random(Drive *drive, uint8_t *fcb);
uint8_t extent_write_random_zeroed(Drive *drive, uint8_t *fcb);

/* These raise the fault and say false. */
bool extent_drive_is_writable(Drive *drive);
bool extent_file_is_writable(Drive *drive, const uint8_t *fcb);

#endif
