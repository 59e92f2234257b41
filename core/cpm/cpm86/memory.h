/* CP/M-86's allocator: up to eight areas of one region, all measured in paragraphs of 16 bytes. */
#ifndef CORE_CPM_CPM86_MEMORY_H
#define CORE_CPM_CPM86_MEMORY_H

#include "core/base/state.h"

enum { CPM86_MAX_AREAS = 8, CPM86_PARAGRAPH = 16 };

typedef struct Cpm86Range {
    uint16_t base, length;
} Cpm86Range;

/* Who holds an area, from the shortest-lived. */
typedef enum Cpm86Holder {
    CPM86_REQUESTED, /* the running program has asked for it */
    CPM86_PROGRAM,   /* the running program lies in it */
    CPM86_RESIDENT   /* a program has ended and left it allocated */
} Cpm86Holder;

typedef struct Cpm86Area {
    Cpm86Range range; /* a length of 0 marks an unused row */
    Cpm86Holder holder;
} Cpm86Area;

typedef struct Cpm86Memory {
    Cpm86Range region; /* not saved */
    Cpm86Area areas[CPM86_MAX_AREAS];
} Cpm86Memory;

/* These give a length of 0 where nothing is free. */
Cpm86Range cpm86_largest_free(const Cpm86Memory *memory);
uint16_t cpm86_free_at(const Cpm86Memory *memory, uint16_t base);

/* Takes range->length from the top of the smallest gap that has it, and sets range->base. */
bool cpm86_allocate(Cpm86Memory *memory, Cpm86Range *range, Cpm86Holder holder);
bool cpm86_allocate_at(Cpm86Memory *memory, Cpm86Range range, Cpm86Holder holder);

/* The range must be a whole area or one end of one. */
bool cpm86_release(Cpm86Memory *memory, Cpm86Range range);

/* Releases the areas of `holder` and of all shorter-lived holders. */
void cpm86_release_up_to(Cpm86Memory *memory, Cpm86Holder holder);
void cpm86_make_resident(Cpm86Memory *memory);
bool cpm86_has_residents(const Cpm86Memory *memory);

void cpm86_memory_state(Cpm86Memory *memory, State *state);

#endif
