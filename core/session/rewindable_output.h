/* What a machine sends out of itself, to a printer or a serial line. Rewind and run-ahead make it send the
 * same bytes again, and run-ahead makes it send bytes that it then takes back. So each byte has a position,
 * which a state restores: a byte already seen there is not delivered twice, and delivery waits until a byte
 * can no longer be taken back. */
#ifndef CORE_SESSION_REWINDABLE_OUTPUT_H
#define CORE_SESSION_REWINDABLE_OUTPUT_H

#include "core/base/state.h"

enum {
    OUTLET_HISTORY = 1 << 18,
    OUTLET_SETTLING_FRAMES = 20 /* more than any run-ahead */
};

/* The part that is saved. */
typedef struct OutletPlace {
    uint64_t position;
    uint16_t job_frames_left; /* 0 between jobs */
} OutletPlace;

typedef struct OutletByte {
    uint8_t value;
    bool starts_job;
    uint16_t moment;
} OutletByte;

/* All zero is an outlet that has sent nothing, and has no jobs. */
typedef struct Outlet {
    /* A job ends after this long a silence. One that is replayed and turns out differently is delivered anew
     * from its start. */
    uint16_t job_frames;

    OutletPlace place;
    uint64_t first, delivered, settled, marked, end; /* positions; `marked` is to be settled next */
    OutletByte history[OUTLET_HISTORY];
} Outlet;

/* A byte counts as a repeat only with the same `moment`. The outlet must not be full. True for a new byte. */
bool outlet_put(Outlet *outlet, uint8_t value, uint16_t moment);
bool outlet_is_full(const Outlet *outlet);

/* Call it for each emulated frame. */
void outlet_end_frame(Outlet *outlet);

/* Call it every OUTLET_SETTLING_FRAMES: what was sent before the last call may now be delivered. */
void outlet_settle(Outlet *outlet);
void outlet_settle_all(Outlet *outlet);

/* A byte that may be delivered, counted from the oldest, or NULL. */
const OutletByte *outlet_peek(const Outlet *outlet, uint32_t index);
void outlet_consume(Outlet *outlet, uint32_t count);

void outlet_place_state(OutletPlace *place, State *state);

/* After a state is loaded. */
void outlet_move(Outlet *outlet, OutletPlace place);

#endif
