#include "core/chips/z80sio.h"
#include "tests/support/test.h"

static Z80Sio sio;
static DaisyChain chain;

static void set_register(Z80SioSide side, uint8_t number, uint8_t value)
{
    z80sio_write_control(&sio, side, number);
    z80sio_write_control(&sio, side, value);
}

static uint8_t get_register(Z80SioSide side, uint8_t number)
{
    z80sio_write_control(&sio, side, number);
    return z80sio_read_control(&sio, side);
}

/* Eight bits each way, with vectors from E0 that the status affects. */
static void set_up(uint8_t interrupts)
{
    z80sio_init(&sio);
    daisy_append(&chain, sio.links, Z80SIO_LINKS);
    set_register(Z80SIO_B, 2, 0xE0);
    for (Z80SioSide side = Z80SIO_A; side < Z80SIO_SIDES; side++) {
        set_register(side, 3, 0xC1);
        set_register(side, 5, 0x68);
        set_register(side, 1, interrupts | 0x04);
    }
}

TEST(z80sio_buffers_three_bytes_and_then_overruns)
{
    set_up(0);
    for (uint8_t byte = 1; byte <= 4; byte++)
        z80sio_give(&sio, Z80SIO_A, byte);
    CHECK(!daisy_irq(&chain));
    CHECK_EQ(get_register(Z80SIO_A, 1), 0x21);
    CHECK_EQ(z80sio_read_data(&sio, Z80SIO_A), 1);
    CHECK_EQ(z80sio_read_data(&sio, Z80SIO_A), 2);
    CHECK(get_register(Z80SIO_A, 0) & Z80SIO_RX_AVAILABLE);
    CHECK_EQ(z80sio_read_data(&sio, Z80SIO_A), 4);
    CHECK(!(get_register(Z80SIO_A, 0) & Z80SIO_RX_AVAILABLE));
    CHECK_EQ(get_register(Z80SIO_A, Z80SIO_RESET_ERRORS | 1), 0x01);
}

TEST(z80sio_vectors_tell_the_cause_in_order_of_priority)
{
    set_up(0x12);
    CHECK_EQ(get_register(Z80SIO_B, 2), 0xE6);
    for (Z80SioSide side = Z80SIO_A; side < Z80SIO_SIDES; side++) {
        z80sio_give(&sio, side, 'r');
        z80sio_write_data(&sio, side, 't');
        CHECK_EQ(z80sio_take(&sio, side), 't');
    }
    static const uint8_t vectors[Z80SIO_SIDES][2] = {{0xEC, 0xE8}, {0xE4, 0xE0}};
    for (Z80SioSide side = Z80SIO_A; side < Z80SIO_SIDES; side++) {
        CHECK_EQ(daisy_acknowledge(&chain), vectors[side][0]);
        z80sio_read_data(&sio, side);
        z80sio_write_control(&sio, Z80SIO_A, Z80SIO_RETURN);
        CHECK_EQ(daisy_acknowledge(&chain), vectors[side][1]);
        z80sio_write_control(&sio, side, Z80SIO_RESET_TX_INTERRUPT);
        daisy_reti(&chain);
    }
    CHECK(!daisy_irq(&chain));
}

TEST(z80sio_interrupts_on_the_first_character_alone)
{
    set_up(0x08);
    z80sio_give(&sio, Z80SIO_B, 'a');
    CHECK(daisy_irq(&chain));
    z80sio_read_data(&sio, Z80SIO_B);
    z80sio_give(&sio, Z80SIO_B, 'b');
    CHECK(!daisy_irq(&chain));
    z80sio_write_control(&sio, Z80SIO_B, Z80SIO_INTERRUPT_ON_NEXT);
    CHECK(daisy_irq(&chain));
}

TEST(z80sio_pins_and_character_length)
{
    set_up(0xC0);
    CHECK(z80sio_ready(&sio, Z80SIO_B) && !z80sio_dtr(&sio, Z80SIO_B));
    set_register(Z80SIO_B, 5, 0xA0);
    z80sio_write_data(&sio, Z80SIO_B, 0xC1);
    CHECK(!z80sio_ready(&sio, Z80SIO_B) && z80sio_dtr(&sio, Z80SIO_B) && !z80sio_has_output(&sio, Z80SIO_B));
    set_register(Z80SIO_B, 5, 0x28);
    CHECK(z80sio_has_output(&sio, Z80SIO_B));
    CHECK_EQ(z80sio_take(&sio, Z80SIO_B), 0x41);
    z80sio_write_control(&sio, Z80SIO_B, Z80SIO_RESET_CHANNEL);
    CHECK(!z80sio_awaits_input(&sio, Z80SIO_B) && z80sio_awaits_input(&sio, Z80SIO_A));
}
