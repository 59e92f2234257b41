/* Writers of the containers that keep more than sectors, or that the core can only change. They share no code
 * with the core's. */
#ifndef TESTS_MEDIA_TRACK_WRITERS_H
#define TESTS_MEDIA_TRACK_WRITERS_H

#include "core/disk/disk_store.h"

typedef struct HfeStyle {
    bool version_3;      /* with each opcode */
    bool fm_at_own_rate; /* rather than at twice that */
    uint32_t turn;       /* the cells by which each track is turned, so that a field lies across the index */
} HfeStyle;

void write_hfe(const Disk *disk, HfeStyle style, Buffer *file);
void write_dmk(const Disk *disk, bool fm_doubled, Buffer *file);
void write_anadisk(const Disk *disk, Buffer *file);

/* These two take a regular disk. */
void write_copyqm(const Disk *disk, Buffer *file);
void write_altair(const Disk *disk, Buffer *file);

#endif
