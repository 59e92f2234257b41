/* Keys that wait their turn. */
#ifndef CORE_UI_KEY_QUEUE_H
#define CORE_UI_KEY_QUEUE_H

#include "core/base/keys.h"
#include "core/base/state.h"

enum { KEY_QUEUE_CAPACITY = 2048 };

/* All zero is an empty queue. */
typedef struct KeyQueue {
    uint8_t packed[KEY_QUEUE_CAPACITY][4]; /* as stored in a state: three bytes of code, then the modifiers */
    uint16_t first, count;
} KeyQueue;

/* False when it is full. */
bool key_queue_push(KeyQueue *queue, Key key);

/* These three need a queue that is not empty. */
Key key_queue_peek(const KeyQueue *queue);
Key key_queue_pop(KeyQueue *queue);
void key_queue_drop_newest(KeyQueue *queue);

void key_queue_state(KeyQueue *queue, State *state);

#endif
