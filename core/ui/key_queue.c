#include "core/ui/key_queue.h"

#include "core/base/bytes.h"

enum {
    CODE_BITS = 24,
    CODE_MASK = (1 << CODE_BITS) - 1,
    ALL_MODIFIERS = KEY_SHIFT | KEY_CTRL | KEY_ALT | KEY_KEYPAD
};

bool key_queue_push(KeyQueue *queue, Key key)
{
    if (queue->count == KEY_QUEUE_CAPACITY)
        return false;
    uint8_t *slot = queue->packed[(queue->first + queue->count++) % KEY_QUEUE_CAPACITY];
    put_le32(slot, key.code | (uint32_t)key.modifiers << CODE_BITS);
    return true;
}

/* The range is enforced here, which spares a load the checking of every slot. */
Key key_queue_peek(const KeyQueue *queue)
{
    uint32_t packed = get_le32(queue->packed[queue->first]);
    return (Key){(packed & CODE_MASK) % (KEY_LAST + 1u), (uint8_t)(packed >> CODE_BITS & ALL_MODIFIERS)};
}

Key key_queue_pop(KeyQueue *queue)
{
    Key key = key_queue_peek(queue);
    /* What was typed, a password perhaps, does not linger in states. */
    put_le32(queue->packed[queue->first], 0);
    queue->first = (uint16_t)((queue->first + 1) % KEY_QUEUE_CAPACITY);
    queue->count--;
    return key;
}

void key_queue_drop_newest(KeyQueue *queue)
{
    queue->count--;
}

void key_queue_state(KeyQueue *queue, State *state)
{
    state_bytes(state, queue->packed, sizeof queue->packed);
    state_u16_upto(state, &queue->first, KEY_QUEUE_CAPACITY - 1);
    state_u16_upto(state, &queue->count, KEY_QUEUE_CAPACITY);
}
