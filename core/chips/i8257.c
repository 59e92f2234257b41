#include "core/chips/i8257.h"

#include "core/base/bytes.h"

enum { COUNT_BITS = 0x3FFF, REGISTER_BITS = 0x07, RELOADED_CHANNEL = 2, NEXT_CHANNEL = 2 };

uint8_t i8257_read(I8257 *dma, uint32_t address)
{
    if (address & I8257_MODE_REGISTER) {
        uint8_t status = dma->status;
        dma->status &= I8257_UPDATING;
        return status;
    }
    uint16_t word = dma->registers[address & REGISTER_BITS];
    dma->high_byte_next = !dma->high_byte_next;
    return (uint8_t)(dma->high_byte_next ? word : word >> 8);
}

static bool auto_loads(const I8257 *dma, uint32_t channel)
{
    return channel == RELOADED_CHANNEL && dma->mode & I8257_AUTO_LOAD;
}

void i8257_write(I8257 *dma, uint32_t address, uint8_t value)
{
    if (address & I8257_MODE_REGISTER) {
        dma->mode = value;
        dma->high_byte_next = false;
        if (!(value & I8257_AUTO_LOAD))
            dma->status &= (uint8_t)~I8257_UPDATING;
        return;
    }
    uint16_t *word = &dma->registers[address & REGISTER_BITS];
    *word = (uint16_t)(dma->high_byte_next ? (*word & 0x00FF) | value << 8 : (*word & 0xFF00) | value);
    dma->high_byte_next = !dma->high_byte_next;
    if (auto_loads(dma, (address & REGISTER_BITS) / 2))
        word[NEXT_CHANNEL] = *word;
}

I8257Cycle i8257_cycle(I8257 *dma, uint32_t channel)
{
    uint16_t *address = &dma->registers[2 * (size_t)channel], *count = address + 1;
    I8257Cycle cycle = {*address, *count & I8257_TO_MEMORY, *count & I8257_FROM_MEMORY,
                        !(*count & COUNT_BITS)};
    ++*address;
    *count = (uint16_t)((*count & ~COUNT_BITS) | ((*count - 1) & COUNT_BITS));
    if (channel == RELOADED_CHANNEL)
        dma->status &= (uint8_t)~I8257_UPDATING;
    if (!cycle.terminal_count)
        return cycle;

    dma->status |= (uint8_t)(1U << channel);
    if (auto_loads(dma, channel)) {
        *address = address[NEXT_CHANNEL];
        *count = count[NEXT_CHANNEL];
        dma->status |= I8257_UPDATING;
    } else if (dma->mode & I8257_STOP_AT_COUNT) {
        dma->mode &= (uint8_t) ~(1U << channel);
    }
    return cycle;
}

void i8257_state(I8257 *dma, State *state)
{
    state_words(state, dma->registers, COUNT(dma->registers));
    state_u8(state, &dma->mode);
    state_u8(state, &dma->status);
    state_bool(state, &dma->high_byte_next);
}
