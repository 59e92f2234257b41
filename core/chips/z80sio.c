#include "core/chips/z80sio.h"

#include <string.h>

enum { POINTER_BITS = 0x07, COMMAND_BITS = 0x38 };
enum { INTERRUPT_REGISTER = 1, VECTOR_REGISTER = 2, RECEIVER_REGISTER = 3, TRANSMITTER_REGISTER = 5 };
enum { ERROR_REGISTER = 1, ALL_SENT = 0x01, RX_OVERRUN = 0x20 };

enum {
    TX_INTERRUPTS = 0x02,
    STATUS_AFFECTS_VECTOR = 0x04,
    RX_INTERRUPT_BITS = 0x18,
    RX_INTERRUPT_ON_FIRST = 0x08,
    READY_ON_RECEIVE = 0x20,
    READY_FUNCTION = 0xC0
};

enum { RX_ENABLE = 0x01, RX_LENGTH_SHIFT = 6, TX_ENABLE = 0x08, TX_LENGTH_SHIFT = 5, DTR = 0x80 };

/* Bits 1 to 3 of the vector, where the status affects it. */
enum { CAUSE_BITS = 0x0E, CAUSE_TX = 0x00, CAUSE_RX = 0x04, CAUSE_ERROR = 0x06, CAUSE_IN_A = 0x08 };

static const uint8_t character_masks[] = {0x1F, 0x7F, 0x3F, 0xFF};

static uint8_t vector_for(const Z80Sio *sio, Z80SioSide side, uint32_t cause)
{
    const uint8_t *registers = sio->channels[Z80SIO_B].registers;
    if (!(registers[INTERRUPT_REGISTER] & STATUS_AFFECTS_VECTOR))
        return registers[VECTOR_REGISTER];
    return (uint8_t)((registers[VECTOR_REGISTER] & (uint8_t)~CAUSE_BITS) | cause |
                     (side == Z80SIO_A ? CAUSE_IN_A : 0U));
}

static void update_requests(Z80Sio *sio)
{
    for (Z80SioSide side = Z80SIO_A; side < Z80SIO_SIDES; side++) {
        const Z80SioChannel *channel = &sio->channels[side];
        DaisyLink *receiver = &sio->links[2 * (size_t)side], *transmitter = receiver + 1;
        uint32_t mode = channel->registers[INTERRUPT_REGISTER] & RX_INTERRUPT_BITS;
        bool wanted = mode != RX_INTERRUPT_ON_FIRST || channel->wants_first;
        receiver->requesting = mode && (channel->overrun || (channel->fifo_count && wanted));
        receiver->vector = vector_for(sio, side, channel->overrun ? CAUSE_ERROR : CAUSE_RX);
        transmitter->requesting = channel->sent && channel->registers[INTERRUPT_REGISTER] & TX_INTERRUPTS;
        transmitter->vector = vector_for(sio, side, CAUSE_TX);
    }
}

void z80sio_init(Z80Sio *sio)
{
    *sio = (Z80Sio){0};
    for (uint32_t i = 0; i < Z80SIO_LINKS; i++)
        sio->links[i].held = true;
}

uint8_t z80sio_read_data(Z80Sio *sio, Z80SioSide side)
{
    Z80SioChannel *channel = &sio->channels[side];
    uint8_t byte = channel->fifo[0];
    if (channel->fifo_count) {
        memmove(channel->fifo, channel->fifo + 1, --channel->fifo_count);
        channel->wants_first = false;
        update_requests(sio);
    }
    return byte;
}

static const DaisyLink *first_request(const Z80Sio *sio)
{
    for (uint32_t i = 0; i < Z80SIO_LINKS; i++)
        if (sio->links[i].requesting)
            return &sio->links[i];
    return NULL;
}

uint8_t z80sio_read_control(Z80Sio *sio, Z80SioSide side)
{
    Z80SioChannel *channel = &sio->channels[side];
    const DaisyLink *request = first_request(sio);
    uint8_t pointer = channel->pointer;
    channel->pointer = 0;
    if (pointer == ERROR_REGISTER)
        return (uint8_t)((channel->has_to_send ? 0 : ALL_SENT) | (channel->overrun ? RX_OVERRUN : 0));
    if (pointer == VECTOR_REGISTER && side == Z80SIO_B)
        return request ? request->vector : vector_for(sio, Z80SIO_B, CAUSE_ERROR);
    return (uint8_t)(Z80SIO_DCD | Z80SIO_CTS | (channel->fifo_count ? Z80SIO_RX_AVAILABLE : 0) |
                     (channel->has_to_send ? 0 : Z80SIO_TX_EMPTY) |
                     (request && side == Z80SIO_A ? Z80SIO_INTERRUPT_PENDING : 0));
}

void z80sio_write_data(Z80Sio *sio, Z80SioSide side, uint8_t value)
{
    Z80SioChannel *channel = &sio->channels[side];
    channel->to_send = value;
    channel->has_to_send = true;
    channel->sent = false;
    update_requests(sio);
}

static void end_service(Z80Sio *sio, uint32_t max)
{
    DaisyChain own = {0};
    daisy_append(&own, sio->links, Z80SIO_LINKS);
    for (uint32_t i = 0; i < max; i++)
        daisy_reti(&own);
}

static void run_command(Z80Sio *sio, Z80SioSide side, uint32_t command)
{
    Z80SioChannel *channel = &sio->channels[side];
    switch (command) {
    case Z80SIO_RESET_CHANNEL:
        *channel = (Z80SioChannel){.registers[VECTOR_REGISTER] = channel->registers[VECTOR_REGISTER]};
        end_service(sio, side == Z80SIO_A ? Z80SIO_LINKS : 0);
        break;
    case Z80SIO_INTERRUPT_ON_NEXT: channel->wants_first = true; break;
    case Z80SIO_RESET_TX_INTERRUPT: channel->sent = false; break;
    case Z80SIO_RESET_ERRORS: channel->overrun = false; break;
    case Z80SIO_RETURN: end_service(sio, side == Z80SIO_A); break;
    default: break;
    }
}

void z80sio_write_control(Z80Sio *sio, Z80SioSide side, uint8_t value)
{
    Z80SioChannel *channel = &sio->channels[side];
    if (channel->pointer) {
        channel->registers[channel->pointer] = value;
        channel->wants_first |= channel->pointer == INTERRUPT_REGISTER;
        channel->pointer = 0;
    } else {
        run_command(sio, side, value & COMMAND_BITS);
        channel->pointer = value & POINTER_BITS;
    }
    update_requests(sio);
}

void z80sio_program(Z80Sio *sio, Z80SioSide side, const uint8_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        z80sio_write_control(sio, side, values[i]);
}

bool z80sio_has_output(const Z80Sio *sio, Z80SioSide side)
{
    return sio->channels[side].has_to_send && sio->channels[side].registers[TRANSMITTER_REGISTER] & TX_ENABLE;
}

uint8_t z80sio_take(Z80Sio *sio, Z80SioSide side)
{
    Z80SioChannel *channel = &sio->channels[side];
    channel->has_to_send = false;
    channel->sent = channel->registers[INTERRUPT_REGISTER] & TX_INTERRUPTS;
    update_requests(sio);
    return channel->to_send &
           character_masks[channel->registers[TRANSMITTER_REGISTER] >> TX_LENGTH_SHIFT & 3];
}

void z80sio_give(Z80Sio *sio, Z80SioSide side, uint8_t byte)
{
    Z80SioChannel *channel = &sio->channels[side];
    uint8_t receiver = channel->registers[RECEIVER_REGISTER];
    if (!(receiver & RX_ENABLE))
        return;
    if (channel->fifo_count == Z80SIO_FIFO_SIZE)
        channel->overrun = true;
    else
        channel->fifo_count++;
    channel->fifo[channel->fifo_count - 1] = byte & character_masks[receiver >> RX_LENGTH_SHIFT];
    update_requests(sio);
}

bool z80sio_awaits_input(const Z80Sio *sio, Z80SioSide side)
{
    return !sio->channels[side].fifo_count && sio->channels[side].registers[RECEIVER_REGISTER] & RX_ENABLE;
}

bool z80sio_input_interrupts(const Z80Sio *sio, Z80SioSide side)
{
    return sio->channels[side].registers[INTERRUPT_REGISTER] & RX_INTERRUPT_BITS;
}

bool z80sio_dtr(const Z80Sio *sio, Z80SioSide side)
{
    return sio->channels[side].registers[TRANSMITTER_REGISTER] & DTR;
}

bool z80sio_ready(const Z80Sio *sio, Z80SioSide side)
{
    const Z80SioChannel *channel = &sio->channels[side];
    uint8_t mode = channel->registers[INTERRUPT_REGISTER];
    if ((mode & READY_FUNCTION) != READY_FUNCTION)
        return false;
    return mode & READY_ON_RECEIVE ? channel->fifo_count > 0 : !channel->has_to_send;
}

void z80sio_state(Z80Sio *sio, State *state)
{
    for (Z80SioSide side = Z80SIO_A; side < Z80SIO_SIDES; side++) {
        Z80SioChannel *channel = &sio->channels[side];
        state_bytes(state, channel->registers, sizeof channel->registers);
        state_u8_upto(state, &channel->pointer, Z80SIO_REGISTERS - 1);
        state_bytes(state, channel->fifo, sizeof channel->fifo);
        state_u8_upto(state, &channel->fifo_count, Z80SIO_FIFO_SIZE);
        state_u8(state, &channel->to_send);
        state_bool(state, &channel->has_to_send);
        state_bool(state, &channel->sent);
        state_bool(state, &channel->wants_first);
        state_bool(state, &channel->overrun);
    }
    for (uint32_t i = 0; i < Z80SIO_LINKS; i++)
        daisy_link_state(&sio->links[i], state);
}
