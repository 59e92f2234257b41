#include "core/session/rewindable_output.h"

static uint64_t min(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t job_start(const RewindableOutput *output, uint64_t position)
{
    while (position > output->first && !output->history[position % OUTPUT_HISTORY].starts_job)
        position--;
    return position;
}

/* The byte at `position` has been replaced, and what followed it no longer happened. */
static void branch(RewindableOutput *output, uint64_t position)
{
    if (position < output->delivered) {
        output->delivered = output->job_frames ? job_start(output, position) : position;
        output->history[output->delivered % OUTPUT_HISTORY].starts_job = output->job_frames != 0;
    }
    output->settled = min(output->settled, position);
    output->marked = min(output->marked, position);
}

bool output_put(RewindableOutput *output, uint8_t value, uint16_t moment)
{
    uint64_t position = output->place.position++;
    bool starts_job = output->job_frames && (!output->place.job_frames_left || position == output->first);
    output->place.job_frames_left = output->job_frames;
    OutputByte *byte = &output->history[position % OUTPUT_HISTORY];
    if (position < output->end && byte->value == value && byte->moment == moment)
        return false;
    *byte = (OutputByte){value, starts_job, moment};
    if (position < output->end)
        branch(output, position);
    output->end = position + 1;
    if (output->end - output->first > OUTPUT_HISTORY)
        output->first++;
    return true;
}

bool output_is_full(const RewindableOutput *output)
{
    return output->place.position >= output->delivered + OUTPUT_HISTORY;
}

void output_end_frame(RewindableOutput *output)
{
    if (output->place.job_frames_left)
        output->place.job_frames_left--;
}

void output_settle(RewindableOutput *output)
{
    if (output->marked > output->settled)
        output->settled = output->marked;
    output->marked = output->place.position;
}

void output_settle_all(RewindableOutput *output)
{
    output->marked = output->place.position;
    output_settle(output);
}

const OutputByte *output_peek(const RewindableOutput *output, uint32_t index)
{
    uint64_t position = output->delivered + index;
    return position < output->settled ? &output->history[position % OUTPUT_HISTORY] : NULL;
}

void output_consume(RewindableOutput *output, uint32_t count)
{
    output->delivered += count;
}

void output_place_state(OutputPlace *place, State *state)
{
    place->position = state_field(state, place->position, INT64_MAX);
    state_u16(state, &place->job_frames_left);
}

void output_move(RewindableOutput *output, OutputPlace place)
{
    output->place = place;
    if (place.position < output->first || place.position > output->end) /* of a run that is not remembered */
        output->first = output->delivered = output->settled = output->marked = output->end = place.position;
    output->marked = min(output->marked, place.position);
}
