#include "core/chips/i8255.h"

enum {
    C_LOW_IS_INPUT = 0x01,
    B_IS_INPUT = 0x02,
    C_HIGH_IS_INPUT = 0x08,
    A_IS_INPUT = 0x10,
    SETS_MODE = 0x80,
    REGISTER_MASK = 3
};

void i8255_reset(I8255 *ppi)
{
    *ppi = (I8255){.mode = SETS_MODE | A_IS_INPUT | B_IS_INPUT | C_LOW_IS_INPUT | C_HIGH_IS_INPUT};
}

static uint8_t input_lines(const I8255 *ppi, uint32_t port)
{
    if (port == I8255_C)
        return (ppi->mode & C_LOW_IS_INPUT ? 0x0F : 0) | (ppi->mode & C_HIGH_IS_INPUT ? 0xF0 : 0);
    return ppi->mode & (port == I8255_A ? A_IS_INPUT : B_IS_INPUT) ? 0xFF : 0;
}

uint8_t i8255_read(const I8255 *ppi, uint32_t address, uint8_t outside)
{
    uint32_t port = address & REGISTER_MASK;
    if (port == I8255_CONTROL)
        return 0xFF;
    uint8_t inputs = input_lines(ppi, port);
    return (uint8_t)((outside & inputs) | (ppi->latches[port] & ~inputs));
}

void i8255_write(I8255 *ppi, uint32_t address, uint8_t value)
{
    uint32_t port = address & REGISTER_MASK;
    if (port != I8255_CONTROL) {
        ppi->latches[port] = value;
    } else if (value & SETS_MODE) {
        *ppi = (I8255){.mode = value};
    } else {
        uint32_t line = 1U << (value >> 1 & 7);
        ppi->latches[I8255_C] = (uint8_t)((ppi->latches[I8255_C] & ~line) | (value & 1 ? line : 0));
    }
}

void i8255_state(I8255 *ppi, State *state)
{
    state_u8(state, &ppi->mode);
    state_bytes(state, ppi->latches, sizeof ppi->latches);
}
