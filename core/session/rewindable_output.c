#include "core/session/rewindable_output.h"

static uint64_t min(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t job_start(const Outlet *outlet, uint64_t position)
{
    while (position > outlet->first && !outlet->history[position % OUTLET_HISTORY].starts_job)
        position--;
    return position;
}

/* The byte at `position` has been replaced, and what followed it no longer happened. */
static void branch(Outlet *outlet, uint64_t position)
{
    if (position < outlet->delivered) {
        outlet->delivered = outlet->job_frames ? job_start(outlet, position) : position;
        outlet->history[outlet->delivered % OUTLET_HISTORY].starts_job = outlet->job_frames != 0;
    }
    outlet->settled = min(outlet->settled, position);
    outlet->marked = min(outlet->marked, position);
}

bool outlet_put(Outlet *outlet, uint8_t value, uint16_t moment)
{
    uint64_t position = outlet->place.position++;
    bool starts_job = outlet->job_frames && (!outlet->place.job_frames_left || position == outlet->first);
    outlet->place.job_frames_left = outlet->job_frames;
    OutletByte *byte = &outlet->history[position % OUTLET_HISTORY];
    if (position < outlet->end && byte->value == value && byte->moment == moment)
        return false;
    *byte = (OutletByte){value, starts_job, moment};
    if (position < outlet->end)
        branch(outlet, position);
    outlet->end = position + 1;
    if (outlet->end - outlet->first > OUTLET_HISTORY)
        outlet->first++;
    return true;
}

bool outlet_is_full(const Outlet *outlet)
{
    return outlet->place.position >= outlet->delivered + OUTLET_HISTORY;
}

void outlet_end_frame(Outlet *outlet)
{
    if (outlet->place.job_frames_left)
        outlet->place.job_frames_left--;
}

void outlet_settle(Outlet *outlet)
{
    if (outlet->marked > outlet->settled)
        outlet->settled = outlet->marked;
    outlet->marked = outlet->place.position;
}

void outlet_settle_all(Outlet *outlet)
{
    outlet->marked = outlet->place.position;
    outlet_settle(outlet);
}

const OutletByte *outlet_peek(const Outlet *outlet, uint32_t index)
{
    uint64_t position = outlet->delivered + index;
    return position < outlet->settled ? &outlet->history[position % OUTLET_HISTORY] : NULL;
}

void outlet_consume(Outlet *outlet, uint32_t count)
{
    outlet->delivered += count;
}

void outlet_place_state(OutletPlace *place, State *state)
{
    place->position = state_field(state, place->position, INT64_MAX);
    state_u16(state, &place->job_frames_left);
}

void outlet_move(Outlet *outlet, OutletPlace place)
{
    outlet->place = place;
    if (place.position < outlet->first || place.position > outlet->end) /* of a run that is not remembered */
        outlet->first = outlet->delivered = outlet->settled = outlet->marked = outlet->end = place.position;
    outlet->marked = min(outlet->marked, place.position);
}
