#include "core/cpu/z80_idle.h"

#include <stddef.h>
#include <string.h>

enum {
    MAX_CHANGES = 48, /* bytes that a round may change and restore */
    MAX_OUTPUTS = 16,
    MAX_STEPS = 400,      /* instructions in a round */
    ROUNDS_TRIED = 2,     /* the first may be needed to settle latches and the stack */
    MIN_BUDGET = 256,     /* T-states; less is not worth a look */
    SHORTEST_REST = 128,  /* T-states, doubled by each miss */
    MISSES_TO_SEARCH = 7, /* until then the miss may be an interrupt handler, and the old period still good */
    MAX_MISSES = 14,
    LONGEST_DELAY = 4096
};

typedef struct Outputs {
    uint32_t count, made[MAX_OUTPUTS];
} Outputs;

/* All of the processor but R and the time: the fields up to `nmi`, which have no padding between them. */
typedef struct Registers {
    uint8_t bytes[offsetof(Z80, nmi) + sizeof(bool)];
} Registers;

/* Two bytes, twelve words, four bytes and eight flags: a field that is added or moved must be thought about.
 */
_Static_assert(offsetof(Z80, a) == 0 && sizeof(Registers) == 2 + 12 * sizeof(uint16_t) + 4 + 8 * sizeof(bool),
               "the registers lead, with no padding");
_Static_assert(offsetof(Z80, r) < sizeof(Registers), "R is among them, and is cleared in the copy");
_Static_assert(offsetof(Z80, cycles) >= sizeof(Registers) &&
                   offsetof(Z80, cycles) < sizeof(Registers) + sizeof(uint64_t),
               "the time follows them");
_Static_assert(offsetof(Z80, traps) == offsetof(Z80, cycles) + sizeof(uint64_t), "and then comes the wiring");

/* Stands between the processor and the machine's bus, and notes what the current round does. */
typedef struct Watch {
    Z80 *cpu;
    const Z80Bus *bus;
    void *context;
    Z80Quiet quiet;
    uint8_t *write_pages[Z80_PAGES];
    uint64_t deadline;
    Z80Stop stop;

    Registers registers;
    uint64_t began;
    uint8_t r;
    bool disturbed;
    uint32_t change_count;
    struct {
        const uint8_t *place;
        uint8_t was;
    } changes[MAX_CHANGES];
    Outputs outputs, earlier_outputs;
} Watch;

static void note_access(Watch *watch, Z80Access access, uint16_t address)
{
    if (!watch->quiet || !watch->quiet(watch->context, access, address))
        watch->disturbed = true;
}

static void note_output(Watch *watch, Z80Access access, uint16_t address, uint8_t value)
{
    note_access(watch, access, address);
    if (watch->outputs.count == MAX_OUTPUTS)
        watch->disturbed = true;
    else
        watch->outputs.made[watch->outputs.count++] = (uint32_t)access << 24 | (uint32_t)address << 8 | value;
}

static void note_change(Watch *watch, const uint8_t *place)
{
    for (uint32_t n = 0; n < watch->change_count; n++)
        if (watch->changes[n].place == place)
            return;
    if (watch->change_count == MAX_CHANGES) {
        watch->disturbed = true;
        return;
    }
    watch->changes[watch->change_count].place = place;
    watch->changes[watch->change_count++].was = *place;
}

static uint8_t watch_read(void *context, uint16_t address)
{
    Watch *watch = context;
    note_access(watch, Z80_ACCESS_READ, address);
    return watch->bus->read ? watch->bus->read(watch->context, address) : 0xFF;
}

static void watch_write(void *context, uint16_t address, uint8_t value)
{
    Watch *watch = context;
    uint8_t *page = watch->write_pages[address >> Z80_PAGE_BITS];
    if (page) {
        uint8_t *place = page + address % Z80_PAGE_SIZE;
        if (*place != value && !watch->disturbed)
            note_change(watch, place);
        *place = value;
    } else if (watch->bus->write) {
        note_output(watch, Z80_ACCESS_WRITE, address, value);
        watch->bus->write(watch->context, address, value);
    }
}

static uint8_t watch_in(void *context, uint16_t port)
{
    Watch *watch = context;
    note_access(watch, Z80_ACCESS_IN, port);
    return watch->bus->in ? watch->bus->in(watch->context, port) : 0xFF;
}

static void watch_out(void *context, uint16_t port, uint8_t value)
{
    Watch *watch = context;
    note_output(watch, Z80_ACCESS_OUT, port, value);
    if (watch->bus->out)
        watch->bus->out(watch->context, port, value);
}

static uint8_t watch_acknowledge(void *context)
{
    Watch *watch = context;
    watch->disturbed = true;
    return watch->bus->acknowledge ? watch->bus->acknowledge(watch->context) : 0xFF;
}

static void watch_reti(void *context)
{
    Watch *watch = context;
    watch->disturbed = true;
    if (watch->bus->reti)
        watch->bus->reti(watch->context);
}

static void attach(Watch *watch, Z80 *cpu, Z80Quiet quiet, uint64_t deadline)
{
    static const Z80Bus bus = {watch_read, watch_write, watch_in, watch_out, watch_acknowledge, watch_reti};
    watch->cpu = cpu;
    watch->bus = cpu->bus;
    watch->context = cpu->context;
    watch->quiet = quiet;
    watch->deadline = deadline;
    watch->stop = Z80_BUDGET_SPENT;
    watch->disturbed = true; /* nothing is known of what came before */
    memcpy(watch->write_pages, cpu->write_pages, sizeof watch->write_pages);
    memset(cpu->write_pages, 0, sizeof cpu->write_pages);
    cpu->diverted_pages = watch->write_pages;
    cpu->bus = &bus;
    cpu->context = watch;
}

static void detach(const Watch *watch)
{
    Z80 *cpu = watch->cpu;
    memcpy(cpu->write_pages, watch->write_pages, sizeof cpu->write_pages);
    cpu->diverted_pages = NULL;
    cpu->bus = watch->bus;
    cpu->context = watch->context;
}

static Registers registers_of(const Z80 *cpu)
{
    Registers registers;
    memcpy(registers.bytes, cpu, sizeof registers.bytes);
    registers.bytes[offsetof(Z80, r)] = 0;
    return registers;
}

static void begin_round(Watch *watch)
{
    Z80 *cpu = watch->cpu;
    if (watch->disturbed)
        watch->earlier_outputs.count = 0;
    else
        watch->earlier_outputs = watch->outputs;
    watch->outputs.count = watch->change_count = 0;
    watch->disturbed = cpu->used_r = false;
    watch->registers = registers_of(cpu);
    watch->began = cpu->cycles;
    watch->r = cpu->r;
}

static bool back_at_start(const Watch *watch)
{
    Registers now = registers_of(watch->cpu);
    if (watch->disturbed || watch->cpu->used_r || memcmp(&now, &watch->registers, sizeof now) != 0)
        return false;
    for (uint32_t n = 0; n < watch->change_count; n++)
        if (*watch->changes[n].place != watch->changes[n].was)
            return false;
    return true;
}

/* They are as the round found them if it set none, or set them just as the round before it did. */
static bool latches_settled(const Watch *watch)
{
    const Outputs *now = &watch->outputs, *earlier = &watch->earlier_outputs;
    return now->count == 0 || (now->count == earlier->count &&
                               memcmp(now->made, earlier->made, now->count * sizeof *now->made) == 0);
}

static uint32_t time_left(const Z80 *cpu, uint64_t deadline)
{
    return (int64_t)(deadline - cpu->cycles) > 0 ? (uint32_t)(deadline - cpu->cycles) : 0;
}

/* False if there was no time for that, or the run has been stopped. */
static bool advance(Watch *watch, uint32_t time)
{
    if (watch->stop != Z80_BUDGET_SPENT || time_left(watch->cpu, watch->deadline) < time)
        return false;
    watch->stop = z80_run(watch->cpu, time);
    return watch->stop == Z80_BUDGET_SPENT;
}

/* Single steps are slow, so a period, once found, is remembered and tried first. */
static void search_for_period(Watch *watch, Z80Idle *idle)
{
    begin_round(watch);
    for (int step = 0; step < MAX_STEPS && !watch->disturbed && advance(watch, 1); step++) {
        if (back_at_start(watch)) {
            idle->period = (uint32_t)(watch->cpu->cycles - watch->began);
            return;
        }
    }
}

static void skip_rounds(const Watch *watch)
{
    Z80 *cpu = watch->cpu;
    uint64_t period = cpu->cycles - watch->began, rounds = time_left(cpu, watch->deadline) / period;
    cpu->cycles += rounds * period;
    cpu->r = (uint8_t)((cpu->r & 0x80U) | ((cpu->r + rounds * (uint8_t)(cpu->r - watch->r)) & 0x7FU));
}

static bool try_to_skip(Watch *watch, Z80Idle *idle)
{
    if (idle->misses >= MISSES_TO_SEARCH)
        search_for_period(watch, idle);
    for (int round = 0; round < ROUNDS_TRIED && idle->period; round++) {
        begin_round(watch);
        if (!advance(watch, idle->period))
            break;
        if (back_at_start(watch) && latches_settled(watch)) {
            skip_rounds(watch);
            return true;
        }
    }
    return false;
}

/* Settles where about one first look in nine comes too soon. */
static void tune_delay(Z80Idle *idle)
{
    if (idle->misses == 0)
        idle->delay = idle->delay * 31 / 32;
    else if (idle->misses < MISSES_TO_SEARCH && idle->delay < LONGEST_DELAY)
        idle->delay += idle->delay / 4 + 16;
}

static Z80Stop look(Z80Idle *idle, Z80 *cpu, uint64_t deadline, Z80Quiet quiet)
{
    Watch watch;
    attach(&watch, cpu, quiet, deadline);
    bool skipped = try_to_skip(&watch, idle);
    detach(&watch);
    if (skipped) {
        tune_delay(idle);
        idle->misses = 0;
        idle->rest = idle->delay;
        return z80_run(cpu, time_left(cpu, deadline));
    }
    idle->rest = (uint32_t)SHORTEST_REST << idle->misses;
    if (idle->misses < MAX_MISSES)
        idle->misses++;
    return watch.stop;
}

Z80Stop z80_idle_run(Z80Idle *idle, Z80 *cpu, uint32_t budget, Z80Quiet quiet)
{
    uint64_t deadline = cpu->cycles + budget;
    Z80Stop stop = Z80_BUDGET_SPENT;
    for (uint32_t left = budget; left && stop == Z80_BUDGET_SPENT; left = time_left(cpu, deadline)) {
        bool asleep = cpu->halted && !cpu->nmi && !(cpu->irq && cpu->iff1);
        if (asleep || left < MIN_BUDGET)
            return z80_run(cpu, left);
        if (idle->rest == 0) {
            stop = look(idle, cpu, deadline, quiet);
            continue;
        }
        uint64_t rest_ends = cpu->cycles + idle->rest;
        stop = z80_run(cpu, left < idle->rest ? left : idle->rest);
        idle->rest = time_left(cpu, rest_ends);
    }
    return stop;
}
