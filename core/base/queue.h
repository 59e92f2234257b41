/* A first-in, first-out queue of bytes: type-ahead, a terminal's replies, a serial line's buffer. */
#ifndef CORE_BASE_QUEUE_H
#define CORE_BASE_QUEUE_H

#include "core/base/state.h"

enum { QUEUE_CAPACITY = 255 };

/* All zero is an empty queue. The indices wrap by themselves, so no value is out of range. */
typedef struct Queue {
    uint8_t bytes[QUEUE_CAPACITY + 1];
    uint8_t first, count;
} Queue;

static inline bool queue_push(Queue *queue, uint8_t byte)
{
    if (queue->count == QUEUE_CAPACITY)
        return false;
    queue->bytes[(uint8_t)(queue->first + queue->count++)] = byte;
    return true;
}

/* The oldest byte, or -1. */
static inline int32_t queue_peek(const Queue *queue)
{
    return queue->count ? queue->bytes[queue->first] : -1;
}

static inline int32_t queue_pop(Queue *queue)
{
    if (!queue->count)
        return -1;
    queue->count--;
    return queue->bytes[queue->first++];
}

static inline void queue_state(Queue *queue, State *state)
{
    state_bytes(state, queue->bytes, sizeof queue->bytes);
    state_u8(state, &queue->first);
    state_u8(state, &queue->count);
}

#endif
