#include "core/base/state.h"

#include <string.h>

State state_measurer(void)
{
    return (State){.mode = STATE_MEASURE, .version = STATE_VERSION, .size = SIZE_MAX};
}

State state_saver(void *out, size_t size)
{
    return (State){.mode = STATE_SAVE, .version = STATE_VERSION, .out = out, .size = size};
}

State state_loader(const void *in, size_t size)
{
    return (State){.mode = STATE_LOAD, .version = STATE_VERSION, .in = in, .size = size};
}

bool state_loaded(const State *state)
{
    return state->mode == STATE_LOAD && !state->error;
}

void state_require(State *state, bool holds, const char *fault)
{
    if (!holds && state_loaded(state))
        state->error = fault;
}

static bool has_room(State *state, size_t count)
{
    if (!state->error && count > state->size - state->at)
        state->error = "it is cut short";
    return !state->error;
}

static uint64_t transfer(State *state, uint64_t value, size_t width, uint64_t max)
{
    if (!has_room(state, width))
        return value;
    size_t at = state->at;
    state->at += width;
    if (state->mode == STATE_SAVE) {
        for (size_t i = 0; i < width; i++)
            state->out[at + i] = (uint8_t)(value >> 8 * i);
    } else if (state->mode == STATE_LOAD) {
        uint64_t stored = 0;
        for (size_t i = 0; i < width; i++)
            stored |= (uint64_t)state->in[at + i] << 8 * i;
        if (stored <= max)
            return stored;
        state->error = "a value is out of range";
    }
    return value;
}

uint64_t state_field(void *state, uint64_t value, uint64_t max)
{
    size_t width = max <= UINT8_MAX ? 1 : max <= UINT16_MAX ? 2 : max <= UINT32_MAX ? 4 : 8;
    return transfer(state, value, width, max);
}

void state_bool(State *state, bool *value)
{
    *value = transfer(state, *value, 1, 1) != 0;
}

void state_u8_upto(State *state, uint8_t *value, uint8_t max)
{
    *value = (uint8_t)transfer(state, *value, sizeof *value, max);
}

void state_u16_upto(State *state, uint16_t *value, uint16_t max)
{
    *value = (uint16_t)transfer(state, *value, sizeof *value, max);
}

void state_u32_upto(State *state, uint32_t *value, uint32_t max)
{
    *value = (uint32_t)transfer(state, *value, sizeof *value, max);
}

void state_u8(State *state, uint8_t *value)
{
    state_u8_upto(state, value, UINT8_MAX);
}

void state_u16(State *state, uint16_t *value)
{
    state_u16_upto(state, value, UINT16_MAX);
}

void state_u32(State *state, uint32_t *value)
{
    state_u32_upto(state, value, UINT32_MAX);
}

void state_u64(State *state, uint64_t *value)
{
    *value = transfer(state, *value, sizeof *value, UINT64_MAX);
}

void state_i32_within(State *state, int32_t *value, int32_t min, int32_t max)
{
    uint32_t above_least = (uint32_t)*value - (uint32_t)min;
    state_u32_upto(state, &above_least, (uint32_t)max - (uint32_t)min);
    if (state_loaded(state))
        *value = (int32_t)(min + (int64_t)above_least);
}

void state_bytes(State *state, void *bytes, size_t count)
{
    if (count == 0 || !has_room(state, count))
        return;
    if (state->mode == STATE_SAVE)
        memcpy(state->out + state->at, bytes, count);
    else if (state->mode == STATE_LOAD)
        memcpy(bytes, state->in + state->at, count);
    state->at += count;
}

void state_words(State *state, uint16_t *words, size_t count)
{
    const uint16_t one = 1;
    if (*(const uint8_t *)&one == 1) { /* a little-endian host already has the stored order */
        state_bytes(state, words, count * sizeof *words);
        return;
    }
    for (size_t i = 0; i < count; i++)
        state_u16(state, &words[i]);
}
