#include "core/chips/i8257.h"
#include "tests/support/test.h"

static void set_word(I8257 *dma, uint32_t address, uint16_t word)
{
    i8257_write(dma, address, (uint8_t)word);
    i8257_write(dma, address, (uint8_t)(word >> 8));
}

TEST(i8257_counts_down_and_stops)
{
    I8257 dma = {0};
    set_word(&dma, 2, 0xFFFF);
    set_word(&dma, 3, I8257_TO_MEMORY | 1);
    i8257_write(&dma, I8257_MODE_REGISTER, I8257_STOP_AT_COUNT | 0x02);
    CHECK(i8257_enabled(&dma, 1) && !i8257_enabled(&dma, 0));

    I8257Cycle first = i8257_cycle(&dma, 1), second = i8257_cycle(&dma, 1);
    CHECK(first.address == 0xFFFF && first.to_memory && !first.from_memory && !first.terminal_count);
    CHECK(second.address == 0 && second.terminal_count);
    CHECK(!i8257_enabled(&dma, 1));
    CHECK_EQ(i8257_read(&dma, 3), 0xFF);
    CHECK_EQ(i8257_read(&dma, 3), 0x7F);
    CHECK_EQ(i8257_read(&dma, I8257_MODE_REGISTER), 0x02);
    CHECK_EQ(i8257_read(&dma, I8257_MODE_REGISTER), 0);
}

TEST(i8257_mode_write_resets_the_byte_order)
{
    I8257 dma = {0};
    i8257_write(&dma, 0, 0x11);
    i8257_write(&dma, I8257_MODE_REGISTER, 0x01);
    set_word(&dma, 0, 0x1234);
    CHECK_EQ(i8257_cycle(&dma, 0).address, 0x1234);
    CHECK(i8257_enabled(&dma, 0));
}

TEST(i8257_reloads_channel_2_from_channel_3)
{
    I8257 dma = {0};
    i8257_write(&dma, I8257_MODE_REGISTER, I8257_AUTO_LOAD | I8257_STOP_AT_COUNT | 0x04);
    set_word(&dma, 4, 0x4000);
    set_word(&dma, 5, I8257_FROM_MEMORY | 1);
    i8257_cycle(&dma, 2);
    CHECK(i8257_cycle(&dma, 2).terminal_count && i8257_enabled(&dma, 2));
    CHECK_EQ(i8257_read(&dma, I8257_MODE_REGISTER), I8257_UPDATING | 0x04);
    CHECK_EQ(i8257_cycle(&dma, 2).address, 0x4000);
    CHECK_EQ(i8257_read(&dma, I8257_MODE_REGISTER), 0);
}
