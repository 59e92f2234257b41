#include "core/chips/z80ctc.h"
#include "tests/support/test.h"

enum { START = Z80CTC_CONTROL | Z80CTC_CONSTANT_FOLLOWS | Z80CTC_INTERRUPTS };

static void program(Z80Ctc *ctc, uint32_t channel, uint8_t control, uint8_t constant)
{
    z80ctc_write(ctc, channel, control);
    z80ctc_write(ctc, channel, constant);
}

TEST(z80ctc_timer_interrupts_after_prescale_times_constant)
{
    Z80Ctc ctc = {0};
    CHECK_EQ(z80ctc_cycles_to_interrupt(&ctc), Z80CTC_NEVER);
    program(&ctc, 1, START | Z80CTC_PRESCALE_256, 0);
    program(&ctc, 2, START, 10);
    CHECK_EQ(z80ctc_cycles_to_zero(&ctc, 1), 65536);
    CHECK_EQ(z80ctc_cycles_to_interrupt(&ctc), 160);
    z80ctc_advance(&ctc, 159);
    CHECK(!ctc.links[2].requesting);
    CHECK_EQ(z80ctc_read(&ctc, 2), 1);
    z80ctc_advance(&ctc, 1);
    CHECK(ctc.links[2].requesting);
    CHECK_EQ(z80ctc_read(&ctc, 2), 10);
}

TEST(z80ctc_new_constant_waits_for_zero_unless_reset)
{
    Z80Ctc ctc = {0};
    program(&ctc, 0, START | Z80CTC_COUNTER, 5);
    program(&ctc, 0, START | Z80CTC_COUNTER, 3);
    CHECK_EQ(z80ctc_pulses_to_zero(&ctc, 0), 5);
    CHECK_EQ(z80ctc_pulse(&ctc, 0, 12), 3);
    CHECK_EQ(z80ctc_read(&ctc, 0), 2);
    program(&ctc, 0, START | Z80CTC_COUNTER | Z80CTC_RESET, 9);
    CHECK_EQ(z80ctc_read(&ctc, 0), 9);
    z80ctc_write(&ctc, 0, Z80CTC_CONTROL | Z80CTC_COUNTER | Z80CTC_RESET);
    CHECK(!ctc.links[0].requesting);
    CHECK_EQ(z80ctc_pulse(&ctc, 0, 100), 0);
}

TEST(z80ctc_timer_may_wait_for_a_trigger)
{
    Z80Ctc ctc = {0};
    program(&ctc, 3, START | Z80CTC_WAIT_FOR_TRIGGER, 1);
    CHECK_EQ(z80ctc_clock(&ctc, 3, 1000), 0);
    z80ctc_pulse(&ctc, 3, 1);
    CHECK_EQ(z80ctc_clock(&ctc, 3, 48), 3);
}

TEST(z80ctc_time_in_bulk_equals_time_by_the_cycle)
{
    Random random = {1};
    Z80Ctc bulk = {0}, single = {0};
    for (uint32_t round = 0; round < 500; round++) {
        uint8_t value = (uint8_t)random_below(&random, 256);
        z80ctc_write(&bulk, 0, value);
        z80ctc_write(&single, 0, value);
        uint32_t cycles = random_below(&random, 900), zeros = 0;
        for (uint32_t i = 0; i < cycles; i++)
            zeros += z80ctc_clock(&single, 0, 1);
        CHECK_EQ(z80ctc_clock(&bulk, 0, cycles), zeros);
        CHECK_EQ(z80ctc_read(&bulk, 0), z80ctc_read(&single, 0));
    }
}

TEST(daisy_chain_nests_by_priority)
{
    Z80Ctc ctc = {0};
    DaisyChain chain = {0};
    daisy_append(&chain, ctc.links, Z80CTC_CHANNELS);
    z80ctc_write(&ctc, 0, 0xD6);
    for (uint32_t i = 0; i < Z80CTC_CHANNELS; i++)
        program(&ctc, i, START | Z80CTC_COUNTER, 1);
    CHECK_EQ(daisy_acknowledge(&chain), DAISY_NO_VECTOR);

    z80ctc_pulse(&ctc, 1, 1);
    z80ctc_pulse(&ctc, 3, 1);
    CHECK_EQ(daisy_acknowledge(&chain), 0xD2);
    CHECK(!daisy_irq(&chain));
    z80ctc_pulse(&ctc, 0, 1);
    CHECK_EQ(daisy_acknowledge(&chain), 0xD0);
    daisy_reti(&chain);
    CHECK(!daisy_irq(&chain));
    daisy_reti(&chain);
    CHECK_EQ(daisy_acknowledge(&chain), 0xD6);
    daisy_reti(&chain);
    CHECK(!daisy_irq(&chain));
}

TEST(daisy_chain_held_request_returns_after_reti)
{
    DaisyLink link = {.requesting = true, .vector = 4, .held = true};
    DaisyChain chain = {0};
    daisy_append(&chain, &link, 1);
    CHECK_EQ(daisy_acknowledge(&chain), 4);
    CHECK(!daisy_irq(&chain));
    daisy_reti(&chain);
    CHECK(daisy_irq(&chain));
}
