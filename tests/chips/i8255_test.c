#include "core/chips/i8255.h"
#include "tests/support/test.h"

TEST(i8255_lines_float_after_reset)
{
    I8255 ppi;
    i8255_reset(&ppi);
    for (uint32_t port = I8255_A; port <= I8255_C; port++) {
        i8255_write(&ppi, port, 0xFF);
        CHECK_EQ(i8255_read(&ppi, port, 0x5A), 0x5A);
    }
}

TEST(i8255_mode_sets_directions_and_clears_the_outputs)
{
    I8255 ppi;
    i8255_reset(&ppi);
    i8255_write(&ppi, I8255_A, 0x12);
    i8255_write(&ppi, I8255_CONTROL, 0x83);
    CHECK_EQ(i8255_read(&ppi, I8255_A, 0xFF), 0);
    i8255_write(&ppi, I8255_A, 0x12);
    i8255_write(&ppi, I8255_C, 0x34);
    CHECK_EQ(i8255_read(&ppi, I8255_A, 0xFF), 0x12);
    CHECK_EQ(i8255_read(&ppi, I8255_B, 0x77), 0x77);
    CHECK_EQ(i8255_read(&ppi, I8255_C, 0xC9), 0x39);
}

TEST(i8255_sets_and_resets_single_bits_of_port_c)
{
    I8255 ppi;
    i8255_write(&ppi, I8255_CONTROL, 0x80);
    i8255_write(&ppi, I8255_CONTROL, 0x0D);
    i8255_write(&ppi, I8255_CONTROL, 0x01);
    CHECK_EQ(i8255_read(&ppi, I8255_C, 0), 0x41);
    i8255_write(&ppi, I8255_CONTROL, 0x0C);
    CHECK_EQ(i8255_read(&ppi, I8255_C, 0), 0x01);
}
