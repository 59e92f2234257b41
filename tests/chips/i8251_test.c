#include "core/base/queue.h"
#include "core/chips/i8251.h"
#include "tests/support/test.h"

enum { EIGHT_BITS = 0x4E, SEVEN_BITS = 0x4A, BOTH_WAYS = I8251_TX_ENABLE | I8251_RX_ENABLE };

static void loop_send(void *queue, uint8_t byte)
{
    queue_push(queue, byte);
}

static int32_t loop_receive(void *queue)
{
    return queue_pop(queue);
}

static I8251 looped_back(Queue *line, uint8_t mode, uint8_t command)
{
    I8251 usart;
    i8251_init(&usart, (I8251Line){line, loop_send, loop_receive});
    i8251_set_up(&usart, mode, command);
    return usart;
}

TEST(i8251_loses_no_byte_and_trims_to_the_character_length)
{
    Queue line = {0};
    I8251 usart = looped_back(&line, SEVEN_BITS, BOTH_WAYS);
    i8251_write(&usart, I8251_DATA, 0x80 | 'A');
    i8251_write(&usart, I8251_DATA, 'B');
    for (int byte = 'A'; byte <= 'B'; byte++) {
        CHECK(i8251_poll(&usart));
        CHECK_EQ(i8251_read(&usart, I8251_CONTROL), 0x87);
        CHECK_EQ(line.count, 'B' - byte);
        CHECK_EQ(i8251_read(&usart, I8251_DATA), byte);
    }
    CHECK_EQ(i8251_read(&usart, I8251_CONTROL), 0x85);
}

TEST(i8251_holds_a_byte_until_the_transmitter_is_on)
{
    Queue line = {0};
    I8251 usart = looped_back(&line, EIGHT_BITS, 0);
    i8251_write(&usart, I8251_DATA, 0xC3);
    CHECK_EQ(i8251_read(&usart, I8251_CONTROL), I8251_DSR);
    CHECK(!line.count);
    i8251_write(&usart, I8251_CONTROL, I8251_TX_ENABLE);
    CHECK(!i8251_poll(&usart) && i8251_read(&usart, I8251_CONTROL) & I8251_TX_READY);
    CHECK_EQ(queue_pop(&line), 0xC3);
}

TEST(i8251_obeys_the_data_sheets_reset_sequence_from_any_state)
{
    static const uint8_t sequence[] = {0, 0, 0, I8251_RESET, EIGHT_BITS, BOTH_WAYS};
    Random random = {1};
    for (int round = 0; round < 200; round++) {
        I8251 usart;
        i8251_init(&usart, (I8251Line){0});
        for (uint32_t count = random_below(&random, 5); count; count--)
            i8251_write(&usart, I8251_CONTROL, (uint8_t)random_below(&random, 256));
        for (size_t at = 0; at < sizeof sequence; at++)
            i8251_write(&usart, I8251_CONTROL, sequence[at]);
        CHECK_EQ(usart.mode, EIGHT_BITS);
        CHECK_EQ(usart.command, BOTH_WAYS);
    }
}
