#include "machines/hp125/tpu/tpu.h"

/* Credit is counted in sixtieths of a bit. */
enum { CHARACTER_BITS = 10, CHARACTER_CREDIT = CHARACTER_BITS * FRAMES_PER_SECOND, PARITY_BIT = 0x80 };

static uint32_t baud(const Tpu *tpu)
{
    return (uint32_t)HP_MIN_BAUD << tpu->settings.of[SET_BAUD];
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

HpSource hp_tpu_line_port(const Tpu *tpu)
{
    bool only_port2 =
        tpu->inlets[FROM_PORT2].route.destinations && !tpu->inlets[FROM_PORT1].route.destinations;
    return only_port2 ? FROM_PORT2 : FROM_PORT1;
}

static uint16_t line_destinations(const Tpu *tpu)
{
    return tpu->inlets[hp_tpu_line_port(tpu)].route.destinations;
}

DatacommMode hp_tpu_line_mode(const Tpu *tpu)
{
    return hp_tpu_line_port(tpu) == FROM_PORT1 ? (DatacommMode)tpu->datacomm.mode : DATACOMM_DEFAULT;
}

/* --- Sending --- */

static void transmit(Tpu *tpu, uint8_t byte)
{
    hp_tpu_spend(tpu, TPU_HERTZ / baud(tpu) * CHARACTER_BITS);
    bool whole = hp_tpu_line_mode(tpu) == DATACOMM_PASS_8_BITS;
    tpu->world->serial_send(tpu->world->context, whole ? byte : with_parity(tpu, byte));
}

void hp_tpu_send_to_line(Tpu *tpu, uint8_t byte)
{
    if (byte == '\r')
        tpu->replies.triggered = false;
    if (tpu->datacomm.got_xoff)
        queue_push(&tpu->datacomm.held, byte);
    else
        transmit(tpu, byte);
}

static void resume_sending(Tpu *tpu)
{
    tpu->datacomm.got_xoff = false;
    while (tpu->datacomm.held.count)
        transmit(tpu, (uint8_t)queue_pop(&tpu->datacomm.held));
}

void hp_tpu_abandon_transfers(Tpu *tpu)
{
    tpu->replies = (HpReplies){0};
    tpu->datacomm.got_xoff = false;
    tpu->datacomm.held.count = 0;
}

/* The line carries only bytes. A NUL, without parity, is what a receiver makes of a break. */
void hp_tpu_send_break(Tpu *tpu)
{
    if (!line_destinations(tpu))
        return;
    hp_tpu_abandon_transfers(tpu);
    tpu->world->serial_send(tpu->world->context, ASCII_NUL);
}

void hp_tpu_hang_up(Tpu *tpu)
{
    if (hp_tpu_line_port(tpu) != FROM_PORT1)
        return;
    hp_tpu_abandon_transfers(tpu);
    if (tpu->world->serial_hang_up)
        tpu->world->serial_hang_up(tpu->world->context);
}

/* --- Receiving --- */

/* True for a character that is the line's protocol, and no data. */
static bool handle_protocol(Tpu *tpu, uint8_t character)
{
    if (character == ASCII_DC1 && tpu->datacomm.got_xoff)
        resume_sending(tpu);
    else if (tpu->display_functions)
        return false;
    else if (character == ASCII_DC1)
        hp_tpu_trigger(tpu);
    else if (character == ASCII_DC3)
        tpu->datacomm.got_xoff = tpu->settings.of[SET_OBEY_XOFF];
    else if (character == ASCII_ENQ && tpu->settings.of[SET_ENQ_ACK])
        transmit(tpu, ASCII_ACK);
    else
        return character == ASCII_NUL || character == ASCII_DELETE;
    return true;
}

static void accept(Tpu *tpu, uint8_t byte)
{
    DatacommMode mode = hp_tpu_line_mode(tpu);
    if (mode != DATACOMM_PASS_8_BITS) {
        if (tpu->settings.of[SET_PARITY] >= PARITY_ODD && byte != with_parity(tpu, byte))
            tpu->datacomm.parity_error = true;
        byte &= ASCII_BITS;
    }
    if (mode != DATACOMM_DEFAULT)
        hp_tpu_deliver(tpu, line_destinations(tpu), byte);
    else if (!handle_protocol(tpu, byte))
        hp_tpu_feed(tpu, hp_tpu_line_port(tpu), byte);
    hp_tpu_play_softkey(tpu);
}

static bool can_receive(const Tpu *tpu)
{
    uint16_t destinations = line_destinations(tpu);
    return destinations && !hp_tpu_is_occupied(tpu) && hp_tpu_cpu_has_room(tpu, destinations) &&
           !hp_tpu_nearly_full(&tpu->notices);
}

static void receive(Tpu *tpu)
{
    HpDatacomm *line = &tpu->datacomm;
    int32_t byte = tpu->world->serial_receive(tpu->world->context);
    line->ended = byte == SERIAL_ENDED;
    line->credit = byte < 0 ? 0 : line->credit - CHARACTER_CREDIT;
    if (byte >= 0)
        accept(tpu, (uint8_t)byte);
}

/* Sending does not wait for an XON that could not be heard. */
static void keep_pace(Tpu *tpu)
{
    HpDatacomm *line = &tpu->datacomm;
    uint16_t destinations = line_destinations(tpu);
    bool handshakes = destinations && !line->ended && hp_tpu_line_mode(tpu) == DATACOMM_DEFAULT;
    bool jammed = hp_tpu_nearly_full(&line->held) && !hp_tpu_cpu_has_room(tpu, destinations);
    if (!handshakes || jammed)
        resume_sending(tpu);
    bool wants_pause = handshakes && tpu->settings.of[SET_SEND_XOFF] && !can_receive(tpu);
    if (wants_pause != line->sent_xoff)
        transmit(tpu, wants_pause ? ASCII_DC3 : ASCII_DC1);
    line->sent_xoff = wants_pause;
}

void hp_tpu_run_line(Tpu *tpu)
{
    HpDatacomm *line = &tpu->datacomm;
    line->credit = line->credit % CHARACTER_CREDIT + baud(tpu) * tpu->world->speed;
    while (line->credit >= CHARACTER_CREDIT && can_receive(tpu))
        receive(tpu);
    keep_pace(tpu);
}

bool hp_tpu_reader_may_fill(const Tpu *tpu)
{
    return (line_destinations(tpu) & TO_READER && !tpu->datacomm.ended) ||
           tpu->inlets[FROM_KEYBOARD].route.destinations & TO_READER;
}

void hp_datacomm_state(HpDatacomm *datacomm, State *state)
{
    state_u8_upto(state, &datacomm->mode, DATACOMM_PASS_8_BITS);
    state_u32(state, &datacomm->credit);
    state_bool(state, &datacomm->ended);
    state_bool(state, &datacomm->parity_error);
    state_bool(state, &datacomm->got_xoff);
    state_bool(state, &datacomm->sent_xoff);
    queue_state(&datacomm->held, state);
}
