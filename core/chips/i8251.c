#include "core/chips/i8251.h"

enum { MODE_CLOCK_FACTOR = 0x03, MODE_LENGTH_SHIFT = 2, MODE_LENGTH = 0x03, MODE_SINGLE_SYNC = 0x80 };

void i8251_init(I8251 *usart, I8251Line line)
{
    *usart = (I8251){.line = line};
}

void i8251_set_up(I8251 *usart, uint8_t mode, uint8_t command)
{
    i8251_init(usart, usart->line);
    i8251_write(usart, I8251_CONTROL, mode);
    i8251_write(usart, I8251_CONTROL, command);
}

/* Characters have five to eight bits. */
static uint8_t trimmed(const I8251 *usart, uint8_t byte)
{
    return (uint8_t)(byte & 0xFF >> (3 - (usart->mode >> MODE_LENGTH_SHIFT & MODE_LENGTH)));
}

static bool has_room(const I8251 *usart)
{
    return usart->command & I8251_RX_ENABLE && !usart->has_received;
}

bool i8251_poll(I8251 *usart)
{
    if (has_room(usart) && usart->line.receive) {
        int32_t byte = usart->line.receive(usart->line.context);
        if (byte >= 0) {
            usart->received = trimmed(usart, (uint8_t)byte);
            usart->has_received = true;
        }
    }
    return usart->has_received;
}

uint8_t i8251_read(I8251 *usart, uint32_t address)
{
    if (address & I8251_CONTROL)
        return (uint8_t)(I8251_DSR | (i8251_poll(usart) ? I8251_RX_READY : 0) |
                         (usart->has_to_send ? 0 : I8251_TX_READY | I8251_TX_EMPTY));
    usart->has_received = false;
    return usart->received;
}

static void transmit(I8251 *usart)
{
    if (!usart->has_to_send || !(usart->command & I8251_TX_ENABLE))
        return;
    usart->has_to_send = false;
    if (usart->line.send && !(usart->command & I8251_BREAK))
        usart->line.send(usart->line.context, trimmed(usart, usart->to_send));
}

static void write_control(I8251 *usart, uint8_t value)
{
    switch (usart->expects) {
    case I8251_EXPECTS_MODE:
        usart->mode = value;
        if (value & MODE_CLOCK_FACTOR)
            usart->expects = I8251_EXPECTS_COMMAND;
        else
            usart->expects = value & MODE_SINGLE_SYNC ? I8251_EXPECTS_ONE_SYNC : I8251_EXPECTS_TWO_SYNCS;
        break;
    case I8251_EXPECTS_TWO_SYNCS: usart->expects = I8251_EXPECTS_ONE_SYNC; break;
    case I8251_EXPECTS_ONE_SYNC: usart->expects = I8251_EXPECTS_COMMAND; break;
    case I8251_EXPECTS_COMMAND:
        if (value & I8251_RESET)
            i8251_init(usart, usart->line);
        else
            usart->command = value;
        break;
    }
}

void i8251_write(I8251 *usart, uint32_t address, uint8_t value)
{
    if (address & I8251_CONTROL) {
        write_control(usart, value);
    } else {
        usart->to_send = value;
        usart->has_to_send = true;
    }
    transmit(usart);
}

void i8251_state(I8251 *usart, State *state)
{
    usart->expects = (I8251Expects)state_field(state, usart->expects, I8251_EXPECTS_COMMAND);
    state_u8(state, &usart->mode);
    state_u8(state, &usart->command);
    state_u8(state, &usart->received);
    state_u8(state, &usart->to_send);
    state_bool(state, &usart->has_received);
    state_bool(state, &usart->has_to_send);
}
