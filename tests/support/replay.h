/* Checks that a saved state leads to the same picture and the same state as the run that it was taken from.
 */
#ifndef TESTS_SUPPORT_REPLAY_H
#define TESTS_SUPPORT_REPLAY_H

#include "tests/support/rig.h"

typedef struct Replay {
    Blob start, end;
    uint32_t frames;
    uint64_t digest;
} Replay;

/* Saves a state and runs on. */
Replay replay_record(uint32_t frames);

/* Loads its start into whatever core is running now, and runs to its end. */
void replay_check(Replay replay);

/* Both, with a restart between them. */
void check_replay(uint32_t frames);

/* The same from `count` states that are `apart` frames apart, each to the end of one run of `frames`. */
void check_replays_from(uint32_t count, uint32_t apart, uint32_t frames);

#endif
