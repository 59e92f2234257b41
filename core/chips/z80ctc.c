#include "core/chips/z80ctc.h"

enum { FULL_COUNT = 256, SHORT_PRESCALE = 16, LONG_PRESCALE = 256, VECTOR_BASE_BITS = 0xF8 };

static uint32_t span_of(uint8_t count)
{
    return count ? count : FULL_COUNT;
}

static uint32_t prescale_of(const Z80CtcChannel *channel)
{
    return channel->control & Z80CTC_PRESCALE_256 ? LONG_PRESCALE : SHORT_PRESCALE;
}

static bool is_counting(const Z80CtcChannel *channel)
{
    return channel->running && channel->control & Z80CTC_COUNTER;
}

static bool is_timing(const Z80CtcChannel *channel)
{
    return channel->running && !(channel->control & Z80CTC_COUNTER) && !channel->awaits_trigger;
}

uint8_t z80ctc_read(const Z80Ctc *ctc, uint32_t address)
{
    return ctc->channels[address % Z80CTC_CHANNELS].count;
}

/* A channel that is running finishes its count before it takes a new constant. */
static void load_constant(Z80CtcChannel *channel, uint8_t value)
{
    channel->expects_constant = false;
    channel->constant = value;
    if (channel->running)
        return;
    channel->running = true;
    channel->count = value;
    channel->prescaler = 0;
    channel->awaits_trigger = channel->control & Z80CTC_WAIT_FOR_TRIGGER;
}

void z80ctc_write(Z80Ctc *ctc, uint32_t address, uint8_t value)
{
    uint32_t index = address % Z80CTC_CHANNELS;
    Z80CtcChannel *channel = &ctc->channels[index];
    if (channel->expects_constant) {
        load_constant(channel, value);
    } else if (value & Z80CTC_CONTROL) {
        channel->control = value;
        channel->expects_constant = value & Z80CTC_CONSTANT_FOLLOWS;
        if (value & Z80CTC_RESET)
            channel->running = false;
        if (!(value & Z80CTC_INTERRUPTS))
            ctc->links[index].requesting = false;
    } else if (index == 0) {
        for (uint32_t i = 0; i < Z80CTC_CHANNELS; i++)
            ctc->links[i].vector = (uint8_t)((value & VECTOR_BASE_BITS) | i << 1);
    }
}

static uint32_t count_down(Z80Ctc *ctc, uint32_t index, uint32_t steps)
{
    Z80CtcChannel *channel = &ctc->channels[index];
    uint32_t left = span_of(channel->count), period = span_of(channel->constant);
    if (steps < left) {
        channel->count = (uint8_t)(left - steps);
        return 0;
    }
    steps -= left;
    channel->count = (uint8_t)(period - steps % period);
    if (channel->control & Z80CTC_INTERRUPTS)
        ctc->links[index].requesting = true;
    return 1 + steps / period;
}

uint32_t z80ctc_pulse(Z80Ctc *ctc, uint32_t channel, uint32_t pulses)
{
    if (pulses)
        ctc->channels[channel].awaits_trigger = false;
    return is_counting(&ctc->channels[channel]) ? count_down(ctc, channel, pulses) : 0;
}

uint32_t z80ctc_clock(Z80Ctc *ctc, uint32_t channel, uint32_t cycles)
{
    Z80CtcChannel *timer = &ctc->channels[channel];
    if (!is_timing(timer))
        return 0;
    uint32_t prescale = prescale_of(timer);
    uint64_t total = (uint64_t)cycles + timer->prescaler % prescale;
    timer->prescaler = (uint8_t)(total % prescale);
    return count_down(ctc, channel, (uint32_t)(total / prescale));
}

uint32_t z80ctc_pulses_to_zero(const Z80Ctc *ctc, uint32_t channel)
{
    const Z80CtcChannel *counter = &ctc->channels[channel];
    return is_counting(counter) ? span_of(counter->count) : Z80CTC_NEVER;
}

uint32_t z80ctc_cycles_to_zero(const Z80Ctc *ctc, uint32_t channel)
{
    const Z80CtcChannel *timer = &ctc->channels[channel];
    if (!is_timing(timer))
        return Z80CTC_NEVER;
    return span_of(timer->count) * prescale_of(timer) - timer->prescaler % prescale_of(timer);
}

void z80ctc_advance(Z80Ctc *ctc, uint32_t cycles)
{
    for (uint32_t i = 0; i < Z80CTC_CHANNELS; i++)
        z80ctc_clock(ctc, i, cycles);
}

uint32_t z80ctc_cycles_to_interrupt(const Z80Ctc *ctc)
{
    uint32_t soonest = Z80CTC_NEVER;
    for (uint32_t i = 0; i < Z80CTC_CHANNELS; i++) {
        uint32_t cycles = z80ctc_interrupts(ctc, i) ? z80ctc_cycles_to_zero(ctc, i) : Z80CTC_NEVER;
        if (cycles < soonest)
            soonest = cycles;
    }
    return soonest;
}

void z80ctc_state(Z80Ctc *ctc, State *state)
{
    for (uint32_t i = 0; i < Z80CTC_CHANNELS; i++) {
        Z80CtcChannel *channel = &ctc->channels[i];
        state_u8(state, &channel->control);
        state_u8(state, &channel->constant);
        state_u8(state, &channel->count);
        state_u8(state, &channel->prescaler);
        state_bool(state, &channel->expects_constant);
        state_bool(state, &channel->running);
        state_bool(state, &channel->awaits_trigger);
        daisy_link_state(&ctc->links[i], state);
    }
}
