#include "core/chips/mm58174.h"

#include "core/base/frame.h"

enum { NIBBLE = 0x0F, LEAP_CYCLE = 4, IN_LEAP_YEAR = 8 };

/* The counter behind each digit, and the bits that the digit has. */
static const struct {
    uint8_t field, weight, mask;
} digits[NIBBLE + 1] = {
    [MM58174_SECONDS] = {offsetof(DateTime, second), 1, 0},
    [MM58174_SECONDS + 1] = {offsetof(DateTime, second), 10, 0},
    [MM58174_MINUTES] = {offsetof(DateTime, minute), 1, 15},
    [MM58174_MINUTES + 1] = {offsetof(DateTime, minute), 10, 7},
    [MM58174_HOURS] = {offsetof(DateTime, hour), 1, 15},
    [MM58174_HOURS + 1] = {offsetof(DateTime, hour), 10, 3},
    [MM58174_DAYS] = {offsetof(DateTime, day), 1, 15},
    [MM58174_DAYS + 1] = {offsetof(DateTime, day), 10, 3},
    [MM58174_MONTHS] = {offsetof(DateTime, month), 1, 15},
    [MM58174_MONTHS + 1] = {offsetof(DateTime, month), 10, 1},
};

void mm58174_set(Mm58174 *clock, DateTime time)
{
    *clock = (Mm58174){.time = time, .running = true};
}

void mm58174_run_frame(Mm58174 *clock)
{
    if (clock->running)
        calendar_tick(&clock->time, &clock->frames);
}

uint8_t mm58174_read(const Mm58174 *clock, uint32_t address)
{
    address &= NIBBLE;
    if (address == MM58174_TENTHS)
        return (uint8_t)(clock->frames * 10 / FRAMES_PER_SECOND);
    if (address == MM58174_WEEKDAY)
        return (uint8_t)(clock->time.weekday + 1);
    if (!digits[address].weight)
        return 0;
    uint8_t counter = ((const uint8_t *)&clock->time)[digits[address].field];
    return (uint8_t)(counter / digits[address].weight % 10);
}

static void write_digit(Mm58174 *clock, uint32_t address, uint8_t value)
{
    uint8_t *counter = (uint8_t *)&clock->time + digits[address].field;
    int digit = value & digits[address].mask;
    int change = (digit > 9 ? 9 : digit) - mm58174_read(clock, address);
    *counter = (uint8_t)(*counter + change * digits[address].weight);
}

static void write_leap_year(Mm58174 *clock, uint8_t value)
{
    for (int away = 0; away < LEAP_CYCLE; away++)
        if (value & IN_LEAP_YEAR >> away)
            clock->time.year =
                (uint16_t)(clock->time.year / LEAP_CYCLE * LEAP_CYCLE + (LEAP_CYCLE - away) % LEAP_CYCLE);
}

void mm58174_write(Mm58174 *clock, uint32_t address, uint8_t value)
{
    address &= NIBBLE;
    if (digits[address].mask) {
        write_digit(clock, address, value);
    } else if (address == MM58174_WEEKDAY) {
        clock->time.weekday = (uint8_t)(((value & 7) + 6) % 7);
    } else if (address == MM58174_LEAP_YEAR) {
        write_leap_year(clock, value);
    } else if (address == MM58174_RUN) {
        clock->running = value & 1;
        if (!clock->running)
            clock->time.second = clock->frames = 0;
    }
}

void mm58174_state(Mm58174 *clock, State *state)
{
    state_u16_upto(state, &clock->time.year, CALENDAR_LAST_YEAR);
    state_u8_upto(state, &clock->time.month, 19);
    state_u8_upto(state, &clock->time.day, 39);
    state_u8_upto(state, &clock->time.weekday, 6);
    state_u8_upto(state, &clock->time.hour, 39);
    state_u8_upto(state, &clock->time.minute, 79);
    state_u8_upto(state, &clock->time.second, 59);
    state_u8_upto(state, &clock->frames, FRAMES_PER_SECOND - 1);
    state_bool(state, &clock->running);
}
