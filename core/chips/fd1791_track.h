/* An MFM track as a stream of bytes, for the FD1791: where its fields lie, what Read Address and Read Track
 * deliver, and what Write Track lays down.
 *
 * The marks and the CRC (CCITT's polynomial) are those of IBM's System 34 format, which the FD179X-02's data
 * sheet describes. */
#ifndef CORE_CHIPS_FD1791_TRACK_H
#define CORE_CHIPS_FD1791_TRACK_H

#include "core/disk/disk.h"

enum {
    FD1791_TRACK_BYTES = 6250,
    FD1791_ID_BYTES = 6,    /* with the CRC */
    FD1791_ID_TO_DATA = 44, /* from the first byte of an ID to the first of its data */
    FD1791_WRITE_CRC = 0xF7 /* in Write Track, it stands for two bytes */
};

/* The count of bytes from the index hole to the ID of a sector. Sectors are spread evenly. */
uint32_t fd1791_id_position(uint32_t place, uint32_t sectors);

/* The length that the controller takes from an ID. */
uint16_t fd1791_data_length(const Sector *sector);

void fd1791_id_field(const Sector *sector, uint8_t *bytes);

/* Fills FD1791_TRACK_BYTES. */
void fd1791_track_bytes(const Disk *disk, uint32_t cylinder, uint32_t head, uint8_t *bytes);

/* Formats a track with the sectors that the bytes given to Write Track describe. */
DiskResult fd1791_lay_track(Disk *disk, uint32_t cylinder, uint32_t head, const uint8_t *bytes, size_t count);

#endif
