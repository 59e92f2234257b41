/* The stream behind save states. Each part has one routine that names its fields in order; the stream
 * measures, saves or loads them, little-endian. A part's size never depends on its values.
 *
 * After the first fault a load stores nothing more, and a value out of range is never stored. The caller
 * undoes a failed load, so a part may load straight into itself. */
#ifndef CORE_BASE_STATE_H
#define CORE_BASE_STATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Raise this when a field changes, and let the part's routine test `version` to read the older layouts. */
enum { STATE_VERSION = 2 };

typedef enum StateMode { STATE_MEASURE, STATE_SAVE, STATE_LOAD } StateMode;

typedef struct State {
    StateMode mode;
    uint32_t version;
    uint8_t *out;
    const uint8_t *in;
    size_t size, at;
    const char *error; /* the first fault, or NULL */
} State;

State state_measurer(void);
State state_saver(void *out, size_t size);
State state_loader(const void *in, size_t size);

/* True in a load that has met no fault: the time to rebuild page tables and other derived things. */
bool state_loaded(const State *state);

/* Refuses a load when values that are each in range do not fit together. */
void state_require(State *state, bool holds, const char *fault);

void state_bool(State *state, bool *value);
void state_u8(State *state, uint8_t *value);
void state_u16(State *state, uint16_t *value);
void state_u32(State *state, uint32_t *value);
void state_u64(State *state, uint64_t *value);
void state_u8_upto(State *state, uint8_t *value, uint8_t max);
void state_u16_upto(State *state, uint16_t *value, uint16_t max);
void state_u32_upto(State *state, uint32_t *value, uint32_t max);
void state_i32_within(State *state, int32_t *value, int32_t min, int32_t max);
void state_bytes(State *state, void *bytes, size_t count);
void state_words(State *state, uint16_t *words, size_t count);

/* Shows `value` and returns the one to keep, in as many bytes as `max` needs. `state` is a State.
 * It is the visitor that the CPU libraries take, and it suits enums and bit fields. */
uint64_t state_field(void *state, uint64_t value, uint64_t max);

#endif
