#include "machines/p2000c/shared_wait.h"

#include "core/base/bytes.h"
#include "machines/p2000c/board.h"
#include "machines/p2000c/memory.h"
#include "machines/p2000c/signals.h"

#include <string.h>

enum {
    MAX_TURNS = 512,         /* in a look */
    SHORTEST_REST = 1 << 13, /* T-states between looks, doubled by each miss */
    LONGEST_REST_FRAMES = 8,
    MAX_MISSES = 15,
    WORTHWHILE_PAUSE = 1 << 18, /* a shorter one saves less than the look cost */
    HANDLER_CYCLES = 4096
};

static void get_registers(const P2000c *m, uint16_t *registers)
{
    const Z80 *z = &m->cpu;
    uint16_t af = (uint16_t)(z->a << 8 | z->f);
    uint16_t interrupts = (uint16_t)(z->i | z->im << 8 | z->iff1 << 10 | z->iff2 << 11 | z->halted << 12);
    uint16_t latches = (uint16_t)(m->memory_latch << 8 | m->copower.control);
    const uint16_t all[P2C_WAIT_REGISTERS] = {af,    z->bc,  z->de,  z->hl,  z->ix,  z->iy,      z->sp,
                                              z->pc, z->af2, z->bc2, z->de2, z->hl2, interrupts, latches};
    memcpy(registers, all, sizeof all);
}

static Z80Stop run_until(P2000c *m, uint64_t deadline)
{
    return z80_run(&m->cpu, deadline > m->cpu.cycles ? (uint32_t)(deadline - m->cpu.cycles) : 1);
}

/* The time of a handler is added, so that a look which met the tick does not meet it every time. */
static void rest_from_looking(P2000c *m)
{
    uint64_t rest = (uint64_t)SHORTEST_REST << m->wait.misses;
    uint64_t longest = LONGEST_REST_FRAMES * (m->frame_end - m->frame_start);
    if (m->wait.misses < MAX_MISSES)
        m->wait.misses++;
    m->wait.look_at = m->cpu.cycles + (rest < longest ? rest : longest) + HANDLER_CYCLES;
}

/* --- Watching both processors --- */

typedef struct Addresses {
    uint8_t bits[P2C_RAM_SIZE / 8];
} Addresses;

static void add(Addresses *set, uint16_t address)
{
    set->bits[address / 8] |= (uint8_t)(1U << address % 8);
}

static bool has(const Addresses *set, uint16_t address)
{
    return set->bits[address / 8] >> address % 8 & 1;
}

typedef struct Watch {
    P2000c *m;
    const Z80Bus *bus;
    const uint8_t *read_pages[Z80_PAGES];
    bool disturbed;
    uint64_t memory_hash;    /* of the changes to both memories */
    Addresses used, written; /* in the Z80's RAM */
    uint32_t seen_count;
    uint64_t seen[MAX_TURNS];
} Watch;

/* SplitMix64's finaliser. */
static uint64_t mix(uint64_t value)
{
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

/* Addresses are the 8088's. */
static void note_read(void *context, uint32_t address)
{
    add(&((Watch *)context)->used, (uint16_t)address);
}

static void note_write(void *context, uint32_t address, uint8_t was, uint8_t value)
{
    Watch *watch = context;
    if (was != value)
        watch->memory_hash ^= mix(address << 8 | was) ^ mix(address << 8 | value);
    if (address >= P2C_COPOWER_COMMON_MEMORY) {
        add(&watch->used, (uint16_t)address);
        add(&watch->written, (uint16_t)address);
    }
}

static uint8_t watch_read(void *context, uint16_t address)
{
    Watch *watch = context;
    note_read(watch, address);
    return watch->read_pages[address >> Z80_PAGE_BITS][address % Z80_PAGE_SIZE];
}

static void watch_write(void *context, uint16_t address, uint8_t value)
{
    Watch *watch = context;
    note_write(watch, P2C_COPOWER_COMMON_MEMORY + (uint32_t)address, watch->m->ram[address], value);
    watch->m->ram[address] = value;
}

static uint8_t watch_in(void *context, uint16_t port)
{
    Watch *watch = context;
    watch->disturbed = true;
    return watch->bus->in(watch->m, port);
}

static void watch_out(void *context, uint16_t port, uint8_t value)
{
    Watch *watch = context;
    if ((uint8_t)port != P2C_PORT_COPOWER_VECTOR && (uint8_t)port != P2C_PORT_COPOWER_CONTROL)
        watch->disturbed = true;
    watch->bus->out(watch->m, port, value);
}

static uint8_t watch_acknowledge(void *context)
{
    Watch *watch = context;
    const DaisyLink *call = &watch->m->ctc2.links[P2C_CTC2_COPOWER];
    bool was_served = call->in_service;
    uint8_t vector = watch->bus->acknowledge(watch->m);
    watch->disturbed |= was_served || !call->in_service;
    return vector;
}

static void watch_reti(void *context)
{
    Watch *watch = context;
    watch->bus->reti(watch->m);
}

/* --- Looking for a loop --- */

/* Only where the Z80 would take any interrupt. */
static bool may_pause(const P2000c *m)
{
    for (uint32_t i = 0; i < m->chain.count; i++)
        if (m->chain.links[i]->in_service || m->chain.links[i]->requesting)
            return false;
    return m->cpu.iff1 && !m->cpu.after_ei && !m->cpu.after_prefix;
}

static uint64_t hash_of_pair(const Watch *watch)
{
    const P2000c *m = watch->m;
    uint16_t registers[P2C_WAIT_REGISTERS];
    get_registers(m, registers);
    uint64_t hash = mix(watch->memory_hash ^ m->ctc2.channels[P2C_CTC2_COPOWER].count);
    for (size_t i = 0; i < P2C_WAIT_REGISTERS; i++)
        hash = mix(hash ^ registers[i]);
    const I8088 *x = &m->copower.cpu;
    for (size_t i = 0; i < COUNT(x->registers); i++)
        hash = mix(hash ^ x->registers[i] ^ (uint64_t)x->segments[i % COUNT(x->segments)] << 16);
    hash = mix(hash ^ x->ip ^ (uint64_t)x->flags << 16);
    return mix(hash ^ (uint32_t)(x->pending | x->step_due << 8 | x->halted << 9 | x->irq << 10 |
                                 m->copower.vector << 16));
}

static bool has_been_here(Watch *watch)
{
    uint64_t hash = hash_of_pair(watch);
    for (uint32_t i = 0; i < watch->seen_count; i++)
        if (watch->seen[i] == hash)
            return true;
    watch->seen[watch->seen_count++] = hash;
    return false;
}

/* Runs turns exactly as a frame does, until the pair is where it was after an earlier one. */
static bool find_loop(Watch *watch, Z80Stop *stop)
{
    P2000c *m = watch->m;
    watch->seen_count = 0;
    watch->used = watch->written = (Addresses){0};
    for (uint32_t turn = 1; p2c_copower_busy(&m->copower); turn++) {
        *stop = run_until(m, m->next_event);
        bool moves_bytes = m->dma.mode % (1U << I8257_CHANNELS);
        if (*stop == Z80_TRAPPED || watch->disturbed || moves_bytes || m->cpu.used_r ||
            m->cpu.cycles >= m->frame_end || turn == MAX_TURNS)
            return false;
        p2c_catch_up(m);
        p2c_settle(m);
        if (may_pause(m) && has_been_here(watch))
            return true;
    }
    return false;
}

/* What the loop has pushed and popped again is no input: any interrupt overwrites it. */
static bool list_inputs(const Watch *watch)
{
    P2000c *m = watch->m;
    P2cSharedWait *wait = &m->wait;
    uint16_t used_stack = 0;
    while (used_stack < UINT8_MAX && has(&watch->written, (uint16_t)(m->cpu.sp - 1 - used_stack)))
        used_stack++;
    wait->input_count = 0;
    for (uint32_t address = 0; address < P2C_RAM_SIZE; address++) {
        if (!has(&watch->used, (uint16_t)address) || (uint16_t)(m->cpu.sp - 1 - address) < used_stack)
            continue;
        if (wait->input_count == P2C_WAIT_MAX_INPUTS)
            return false;
        wait->input_addresses[wait->input_count] = (uint16_t)address;
        wait->input_values[wait->input_count++] = m->ram[address];
    }
    return true;
}

static Z80Stop look(P2000c *m)
{
    static const Z80Bus bus = {watch_read, watch_write, watch_in, watch_out, watch_acknowledge, watch_reti};
    Z80 *cpu = &m->cpu;
    Watch watch = {.m = m, .bus = cpu->bus};
    memcpy(watch.read_pages, cpu->read_pages, sizeof watch.read_pages);
    z80_map(cpu, 0, P2C_RAM_SIZE, NULL, NULL);
    cpu->bus = &bus;
    cpu->context = &watch;
    cpu->used_r = false;
    p2c_copower_watch(&m->copower, &(P2cCoPowerWatch){&watch, note_read, note_write});

    /* The first search may begin outside the loop, and so note bytes that the loop does not read. */
    Z80Stop stop = Z80_BUDGET_SPENT;
    bool found = true;
    for (int search = 0; search < 2 && found; search++)
        found = find_loop(&watch, &stop);

    p2c_copower_watch(&m->copower, NULL);
    cpu->bus = watch.bus;
    cpu->context = m;
    p2c_map_memory(m);
    m->copower.paused = found && list_inputs(&watch);
    get_registers(m, m->wait.registers);
    m->wait.look_at = m->cpu.cycles;
    if (!m->copower.paused)
        rest_from_looking(m);
    return stop;
}

/* --- The pause --- */

static bool inputs_unchanged(const P2000c *m)
{
    const P2cSharedWait *wait = &m->wait;
    for (uint32_t i = 0; i < wait->input_count; i++)
        if (m->ram[wait->input_addresses[i]] != wait->input_values[i])
            return false;
    return true;
}

static Z80Stop go_on(P2000c *m)
{
    m->copower.paused = false;
    if (m->cpu.cycles - m->wait.look_at >= WORTHWHILE_PAUSE)
        m->wait.misses = 0;
    rest_from_looking(m);
    return Z80_STOPPED;
}

/* The machine ends a run at each RETI, so a handler's return is seen at once. */
static Z80Stop stay_paused(P2000c *m)
{
    P2cSharedWait *wait = &m->wait;
    uint16_t registers[P2C_WAIT_REGISTERS];
    get_registers(m, registers);
    if (memcmp(registers, wait->registers, sizeof registers) == 0) {
        if (!inputs_unchanged(m))
            return go_on(m);
        if (!m->cpu.irq) {
            m->cpu.cycles = m->next_event > m->cpu.cycles ? m->next_event : m->cpu.cycles + 1;
            return Z80_BUDGET_SPENT;
        }
        wait->handler_due = m->cpu.cycles + HANDLER_CYCLES;
    }
    if (wait->handler_due - m->cpu.cycles - 1 >= HANDLER_CYCLES)
        return go_on(m);
    return run_until(m, wait->handler_due < m->next_event ? wait->handler_due : m->next_event);
}

Z80Stop p2c_run_beside_copower(P2000c *m)
{
    if (m->copower.paused)
        return stay_paused(m);
    return m->cpu.cycles >= m->wait.look_at ? look(m) : run_until(m, m->next_event);
}

void p2c_shared_wait_state(P2000c *m, State *state)
{
    P2cSharedWait *wait = &m->wait;
    if (state->version < 2) {
        if (state_loaded(state)) {
            *wait = (P2cSharedWait){0};
            m->copower.paused = false;
        }
        return;
    }
    state_bool(state, &m->copower.paused);
    state_u64(state, &wait->look_at);
    state_u8_upto(state, &wait->misses, MAX_MISSES);
    state_words(state, wait->registers, P2C_WAIT_REGISTERS);
    state_u64(state, &wait->handler_due);
    state_u16_upto(state, &wait->input_count, P2C_WAIT_MAX_INPUTS);
    state_words(state, wait->input_addresses, P2C_WAIT_MAX_INPUTS);
    state_bytes(state, wait->input_values, P2C_WAIT_MAX_INPUTS);
}
