#include "core/base/queue.h"
#include "core/base/state.h"
#include "tests/support/test.h"

typedef struct Part {
    bool on;
    uint8_t index;
    uint16_t words[2];
    int32_t offset;
    uint64_t clock;
} Part;

static void part_state(Part *part, State *state)
{
    state_bool(state, &part->on);
    state_u8_upto(state, &part->index, 9);
    state_words(state, part->words, 2);
    state_i32_within(state, &part->offset, -5, 5);
    state_u64(state, &part->clock);
}

static const uint8_t stored[] = {1, 9, 0x34, 0x12, 0x78, 0x56, 2, 0, 0, 0, 8, 7, 6, 5, 4, 3, 2, 1};

TEST(state_is_little_endian_and_measured)
{
    Part part = {true, 9, {0x1234, 0x5678}, -3, 0x0102030405060708};
    uint8_t bytes[sizeof stored];
    State measurer = state_measurer(), saver = state_saver(bytes, sizeof bytes);
    part_state(&part, &measurer);
    part_state(&part, &saver);
    CHECK_EQ(measurer.at, sizeof stored);
    CHECK(!saver.error && memcmp(bytes, stored, sizeof stored) == 0);

    Part loaded = {0};
    State loader = state_loader(stored, sizeof stored);
    part_state(&loaded, &loader);
    CHECK(state_loaded(&loader) && loaded.on && loaded.offset == -3 && loaded.clock == part.clock);
}

TEST(state_stores_nothing_from_the_first_fault_on)
{
    uint8_t bytes[sizeof stored];
    memcpy(bytes, stored, sizeof bytes);
    bytes[1] = 10;
    Part part = {0};
    State loader = state_loader(bytes, sizeof bytes);
    part_state(&part, &loader);
    CHECK_TEXT(loader.error, "a value is out of range");
    CHECK(part.index == 0 && part.words[0] == 0 && part.clock == 0);

    loader = state_loader(stored, sizeof stored - 1);
    part_state(&part, &loader);
    CHECK_TEXT(loader.error, "it is cut short");
    CHECK_EQ(part.clock, 0);
}

TEST(queue_keeps_order_across_its_end_and_refuses_when_full)
{
    Queue queue = {.first = 250};
    for (int i = 0; i < QUEUE_CAPACITY; i++)
        CHECK(queue_push(&queue, (uint8_t)i));
    CHECK(!queue_push(&queue, 0));
    for (int i = 0; i < QUEUE_CAPACITY; i++)
        CHECK_EQ(queue_pop(&queue), i);
    CHECK_EQ(queue_pop(&queue), -1);
}
