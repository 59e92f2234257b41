#include "machines/hp125/tpu/tpu.h"

/* Credit is counted in sixtieths of a bit. */
enum { CHARACTER_BITS = 10, CHARACTER_CREDIT = CHARACTER_BITS * FRAMES_PER_SECOND, PARITY_BIT = 0x80 };

static uint32_t baud(const Tpu *tpu)
{
    return (uint32_t)HP_LEAST_BAUD << tpu->settings.of[SET_BAUD];
}

static uint8_t with_parity(const Tpu *tpu, uint8_t byte)
{
    byte &= ASCII_BITS;
    bool odd = false;
    for (uint8_t bits = byte; bits; bits &= (uint8_t)(bits - 1))
        odd = !odd;
    const bool set[] = {
        [PARITY_ZEROS] = false, [PARITY_ONES] = true, [PARITY_ODD] = !odd, [PARITY_EVEN] = odd};
    return set[tpu->settings.of[SET_PARITY]] ? byte | PARITY_BIT : byte;
}

void tpu_send_to_port1(Tpu *tpu, uint8_t byte)
{
    tpu_spend(tpu, TPU_HERTZ / baud(tpu) * CHARACTER_BITS);
    if (byte == '\r')
        tpu->replies.triggered = false;
    bool whole = tpu->datacomm.mode == DATACOMM_PASS_8_BITS;
    tpu->host->serial_send(tpu->host->context, whole ? byte : with_parity(tpu, byte));
}

/* True for a character that is the line's protocol, and no data. */
static bool handle_protocol(Tpu *tpu, uint8_t character)
{
    if (tpu->display_functions)
        return false;
    if (character == DC1) {
        tpu_trigger(tpu);
        return true;
    }
    if (character == ENQ && tpu->settings.of[SET_ENQ_ACK]) {
        tpu_send_to_port1(tpu, ACK);
        return true;
    }
    return character == NUL || character == DEL || character == DC3;
}

static void accept(Tpu *tpu, uint8_t byte)
{
    HpDatacomm *port = &tpu->datacomm;
    if (port->mode != DATACOMM_PASS_8_BITS) {
        if (tpu->settings.of[SET_PARITY] >= PARITY_ODD && byte != with_parity(tpu, byte))
            port->parity_error = true;
        byte &= ASCII_BITS;
    }
    if (port->mode != DATACOMM_DEFAULT)
        tpu_deliver(tpu, tpu->inlets[FROM_PORT1].route.destinations, byte);
    else if (!handle_protocol(tpu, byte))
        tpu_feed(tpu, FROM_PORT1, byte);
    tpu_play_softkey(tpu);
}

static bool can_receive(const Tpu *tpu)
{
    uint16_t destinations = tpu->inlets[FROM_PORT1].route.destinations;
    return destinations && tpu->datacomm.credit >= CHARACTER_CREDIT && !tpu_is_occupied(tpu) &&
           !(destinations & TO_READER && tpu_nearly_full(&tpu->reader_input)) &&
           !(destinations & TO_CONSOLE && tpu_nearly_full(&tpu->console_input)) &&
           !tpu_nearly_full(&tpu->notices);
}

static void receive(Tpu *tpu)
{
    HpDatacomm *port = &tpu->datacomm;
    int32_t byte = tpu->host->serial_receive(tpu->host->context);
    port->ended = byte == SERIAL_ENDED;
    port->credit = byte < 0 ? 0 : port->credit - CHARACTER_CREDIT;
    if (byte >= 0)
        accept(tpu, (uint8_t)byte);
}

void tpu_run_port1(Tpu *tpu)
{
    HpDatacomm *port = &tpu->datacomm;
    port->credit = port->credit % CHARACTER_CREDIT + baud(tpu) * tpu->host->speed;

    /* Until a program maps the port, it is read only on demand: the program may yet ask for eight bits. */
    while (!tpu->inlets[FROM_PORT1].route.provisional && can_receive(tpu))
        receive(tpu);
}

bool tpu_fill_reader(Tpu *tpu)
{
    const HpRoute *port1 = &tpu->inlets[FROM_PORT1].route;
    while (port1->destinations & TO_READER && !tpu->reader_input.count && can_receive(tpu))
        receive(tpu);
    return tpu->reader_input.count || (port1->destinations & TO_READER && !tpu->datacomm.ended) ||
           tpu->inlets[FROM_KEYBOARD].route.destinations & TO_READER;
}

void hp_datacomm_state(HpDatacomm *datacomm, State *state)
{
    state_u8_upto(state, &datacomm->mode, DATACOMM_PASS_8_BITS);
    state_u32(state, &datacomm->credit);
    state_bool(state, &datacomm->ended);
    state_bool(state, &datacomm->parity_error);
}
