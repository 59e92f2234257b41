/* What a machine sends out of itself, to a printer or a serial line. Rewind and run-ahead make it send the
 * same bytes again, and run-ahead makes it send bytes that it then takes back. So each byte has a position,
 * which a state restores: a byte already seen there is not delivered twice, and delivery waits until a byte
 * can no longer be taken back. */
#ifndef CORE_SESSION_REWINDABLE_OUTPUT_H
#define CORE_SESSION_REWINDABLE_OUTPUT_H

#include "core/base/state.h"

enum {
    OUTPUT_HISTORY = 1 << 18,
    OUTPUT_SETTLING_FRAMES = 20 /* more than any run-ahead */
};

/* The part that is saved. */
typedef struct OutputPlace {
    uint64_t position;
    uint16_t job_frames_left; /* 0 between jobs */
} OutputPlace;

typedef struct OutputByte {
    uint8_t value;
    bool starts_job;
    uint16_t moment;
} OutputByte;

/* All zero is an output that has sent nothing, and has no jobs. */
typedef struct RewindableOutput {
    /* A job ends after this long a silence. One that is replayed and turns out differently is delivered anew
     * from its start. */
    uint16_t job_frames;

    OutputPlace place;
    uint64_t first, delivered, settled, marked, end; /* positions; `marked` is to be settled next */
    OutputByte history[OUTPUT_HISTORY];
} RewindableOutput;

/* A byte counts as a repeat only with the same `moment`. The output must not be full. True for a new byte. */
bool output_put(RewindableOutput *output, uint8_t value, uint16_t moment);
bool output_is_full(const RewindableOutput *output);

/* Call it for each emulated frame. */
void output_end_frame(RewindableOutput *output);

/* Call it every OUTPUT_SETTLING_FRAMES: what was sent before the last call may now be delivered. */
void output_settle(RewindableOutput *output);
void output_settle_all(RewindableOutput *output);

/* A byte that may be delivered, counted from the oldest, or NULL. */
const OutputByte *output_peek(const RewindableOutput *output, uint32_t index);
void output_consume(RewindableOutput *output, uint32_t count);

void output_place_state(OutputPlace *place, State *state);

/* After a state is loaded. */
void output_move(RewindableOutput *output, OutputPlace place);

#endif
