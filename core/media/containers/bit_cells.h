/* A track as the ring of bit cells that a drive's head meets, in FM or MFM. A stretch of 2 is a recording at
 * half the rate of the cells, which is how FM is usually kept. */
#ifndef CORE_MEDIA_CONTAINERS_BIT_CELLS_H
#define CORE_MEDIA_CONTAINERS_BIT_CELLS_H

#include "core/media/containers/track_builder.h"

enum { MAX_CELL_BYTES = 32 * KIB };

typedef struct BitCells {
    uint32_t count;
    uint8_t bytes[MAX_CELL_BYTES + 8]; /* the first cell is the top bit */
} BitCells;

/* Where a sector's data mark begins. */
typedef struct CellPlace {
    uint32_t at;
    uint8_t stretch;
} CellPlace;

/* Adds the sectors to an empty track. `places` has room for DISK_MAX_SECTORS. */
bool cells_read(const BitCells *cells, TrackBuilder *track, CellPlace *places, Fault *fault);

/* Writes the data field of one sector. */
void cells_write_sector(BitCells *cells, CellPlace place, const Sector *sector);

/* Fills the ring with these sectors and gaps between them. False where they do not fit. */
bool cells_format(BitCells *cells, const Sector *sectors, uint32_t count);

#endif
