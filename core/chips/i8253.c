#include "core/chips/i8253.h"

enum { CONTROL_BCD = 0x01, CONTROL_MASK = 0x3F, BINARY_RANGE = 0x10000, BCD_RANGE = 10000 };

/* The greatest count is FFFF written to a BCD counter, or 0 to a binary one. */
enum { MAX_PERIOD = BINARY_RANGE };

typedef enum Access { ACCESS_LATCH, ACCESS_LOW, ACCESS_HIGH, ACCESS_BOTH } Access;

typedef enum Mode {
    MODE_TERMINAL_COUNT,
    MODE_ONE_SHOT,
    MODE_RATE,
    MODE_SQUARE,
    MODE_SOFTWARE_STROBE,
    MODE_HARDWARE_STROBE
} Mode;

static Access access_of(uint8_t control)
{
    return (Access)(control >> 4 & 3);
}

static Mode mode_of(const I8253Counter *counter)
{
    uint32_t mode = counter->control >> 1 & 7;
    return (Mode)(mode > MODE_HARDWARE_STROBE ? mode - 4 : mode);
}

static bool repeats(const I8253Counter *counter)
{
    return mode_of(counter) == MODE_RATE || mode_of(counter) == MODE_SQUARE;
}

static uint32_t range_of(const I8253Counter *counter)
{
    return counter->control & CONTROL_BCD ? BCD_RANGE : BINARY_RANGE;
}

static uint32_t from_bcd(uint32_t bcd)
{
    return (bcd >> 12) * 1000 + (bcd >> 8 & 15) * 100 + (bcd >> 4 & 15) * 10 + (bcd & 15);
}

static uint32_t to_bcd(uint32_t value)
{
    return (value / 1000) << 12 | (value / 100 % 10) << 8 | (value / 10 % 10) << 4 | value % 10;
}

/* The counter with a waiting count taken up, if its time has come. */
static I8253Counter as_at(I8253Counter counter, uint64_t now)
{
    if (counter.next_period && now >= counter.next_start) {
        counter.period = counter.next_period;
        counter.started = counter.next_start;
        counter.next_period = 0;
    }
    return counter;
}

static uint64_t elapsed(const I8253Counter *counter, uint64_t now)
{
    return now > counter->started ? now - counter->started : 0;
}

static uint32_t high_half(const I8253Counter *counter)
{
    return (counter->period + 1) / 2;
}

static uint16_t count_of(const I8253Counter *counter, uint64_t now)
{
    if (!counter->counting)
        return counter->held;
    uint32_t range = range_of(counter);
    uint32_t gone = (uint32_t)(elapsed(counter, now) % (repeats(counter) ? counter->period : range));
    uint32_t start = counter->period;
    if (mode_of(counter) == MODE_SQUARE) {
        /* Each half runs down by twos. An odd count loses one at its first step when high, three when low. */
        bool low = gone >= high_half(counter);
        gone = 2 * (low ? gone - high_half(counter) : gone);
        if (gone && start % 2)
            gone = low ? gone + 1 : gone - 1;
    }
    uint32_t count = (start + range - gone) % range;
    return (uint16_t)(counter->control & CONTROL_BCD ? to_bcd(count) : count);
}

static void stop(I8253Counter *counter, uint64_t now)
{
    if (!counter->latched)
        counter->held = count_of(counter, now);
    counter->counting = false;
    counter->next_period = 0;
}

static void load(I8253Counter *counter, uint64_t now, uint32_t written)
{
    uint32_t period = counter->control & CONTROL_BCD ? from_bcd(written) : written;
    if (!period)
        period = range_of(counter);
    if (counter->counting && repeats(counter)) {
        counter->next_period = period;
        counter->next_start =
            counter->started + (elapsed(counter, now) / counter->period + 1) * counter->period;
        return;
    }
    counter->period = period;
    counter->started = now + 1; /* the count is loaded by the next clock */
    counter->counting = mode_of(counter) != MODE_ONE_SHOT && mode_of(counter) != MODE_HARDWARE_STROBE;
}

static void write_control(I8253Counter *counter, uint64_t now, uint8_t value)
{
    if (access_of(value) == ACCESS_LATCH) {
        if (!counter->latched)
            counter->held = count_of(counter, now);
        counter->latched = true;
        return;
    }
    counter->latched = counter->writing_high = counter->reading_high = false;
    stop(counter, now);
    counter->control = value & CONTROL_MASK;
}

static void write_count(I8253Counter *counter, uint64_t now, uint8_t value)
{
    switch (access_of(counter->control)) {
    case ACCESS_LATCH: break; /* no mode has been set */
    case ACCESS_LOW: load(counter, now, value); break;
    case ACCESS_HIGH: load(counter, now, (uint32_t)value << 8); break;
    case ACCESS_BOTH:
        if (counter->writing_high)
            load(counter, now, (uint32_t)value << 8 | counter->low_byte);
        else if (mode_of(counter) == MODE_TERMINAL_COUNT)
            stop(counter, now);
        counter->low_byte = value;
        counter->writing_high = !counter->writing_high;
        break;
    }
}

void i8253_write(I8253 *timer, uint64_t now, uint32_t address, uint8_t value)
{
    uint32_t index = address == I8253_CONTROL ? value >> 6U : address;
    if (index >= I8253_COUNTERS)
        return;
    I8253Counter *counter = &timer->counters[index];
    *counter = as_at(*counter, now);
    if (address == I8253_CONTROL)
        write_control(counter, now, value);
    else
        write_count(counter, now, value);
}

uint8_t i8253_read(I8253 *timer, uint64_t now, uint32_t address)
{
    if (address >= I8253_COUNTERS)
        return 0xFF;
    I8253Counter *counter = &timer->counters[address];
    *counter = as_at(*counter, now);
    uint16_t count = counter->latched ? counter->held : count_of(counter, now);
    bool high = access_of(counter->control) == ACCESS_HIGH || counter->reading_high;
    counter->reading_high = access_of(counter->control) == ACCESS_BOTH && !counter->reading_high;
    if (!counter->reading_high)
        counter->latched = false;
    return (uint8_t)(high ? count >> 8 : count);
}

bool i8253_output(const I8253 *timer, uint32_t counter, uint64_t now)
{
    I8253Counter current = as_at(timer->counters[counter], now);
    if (!current.counting)
        return mode_of(&current) != MODE_TERMINAL_COUNT;
    uint64_t gone = elapsed(&current, now);
    switch (mode_of(&current)) {
    case MODE_TERMINAL_COUNT: return gone >= current.period;
    case MODE_RATE: return gone % current.period != current.period - 1;
    case MODE_SQUARE: return gone % current.period < high_half(&current);
    default: return gone != current.period;
    }
}

uint64_t i8253_next_rise(const I8253 *timer, uint32_t counter, uint64_t now)
{
    I8253Counter current = as_at(timer->counters[counter], now);
    if (!current.counting)
        return I8253_NEVER;
    uint64_t rise = current.started + current.period;
    if (mode_of(&current) == MODE_SOFTWARE_STROBE)
        rise++;
    else if (repeats(&current) && current.period == 1)
        return current.next_period ? current.next_start + current.next_period : I8253_NEVER;
    else if (repeats(&current))
        rise += elapsed(&current, now) / current.period * current.period;
    return rise > now ? rise : I8253_NEVER;
}

void i8253_state(I8253 *timer, State *state)
{
    for (size_t i = 0; i < I8253_COUNTERS; i++) {
        I8253Counter *counter = &timer->counters[i];
        state_u8_upto(state, &counter->control, CONTROL_MASK);
        state_bool(state, &counter->counting);
        state_u32_upto(state, &counter->period, MAX_PERIOD);
        state_u64(state, &counter->started);
        state_u32_upto(state, &counter->next_period, MAX_PERIOD);
        state_u64(state, &counter->next_start);
        state_u8(state, &counter->low_byte);
        state_bool(state, &counter->writing_high);
        state_bool(state, &counter->reading_high);
        state_bool(state, &counter->latched);
        state_u16(state, &counter->held);
        state_require(state, !counter->counting || counter->period, "a timer runs with no count");
    }
}
