#include "machines/p2000c/copower.h"

#include "core/machine.h"

#include <stddef.h>
#include <string.h>

enum { NOP = 0x90 };
enum { COMMON_SIZE = 0x10000, LOCKED = 0x01, OUT_OF_RESET = 0x02 };

/* How far the 8088's clock may be from the Z80's; more can come only from a damaged state. */
enum { MAX_DRIFT = 1 << 16 };

/* The 8088 goes on while the Z80 takes its interrupt, and MSBOOT counts on that: it sets its flag after the
 * OUT. */
enum { Z80_RESPONSE_CLOCKS = 40 };

static void call_z80(void *context, uint16_t port, uint8_t value)
{
    P2cCoPower *board = context;
    (void)port;
    (void)value;
    board->calls_z80 = true;
    i8088_stop(&board->cpu);
}

static uint8_t acknowledge(void *context)
{
    P2cCoPower *board = context;
    i8088_set_irq(&board->cpu, false);
    return board->vector;
}

static bool is_locked(const P2cCoPower *board)
{
    return board->control == (LOCKED | OUT_OF_RESET);
}

/* Memory that is locked or watched is not mapped, so accesses to it come here. */
static uint8_t *reach(P2cCoPower *board, uint32_t address)
{
    if (address < P2C_COPOWER_COMMON_MEMORY)
        return address < P2C_COPOWER_RAM_SIZE ? &board->own_ram[address] : NULL;
    board->met_lock |= is_locked(board);
    return is_locked(board) ? NULL : &board->z80_ram[address - P2C_COPOWER_COMMON_MEMORY];
}

static uint8_t read_unmapped(void *context, uint32_t address)
{
    P2cCoPower *board = context;
    const uint8_t *place = reach(board, address);
    if (!place)
        return address >= P2C_COPOWER_COMMON_MEMORY ? NOP : OPEN_BUS;
    board->watch->read(board->watch->context, address);
    return *place;
}

static void write_unmapped(void *context, uint32_t address, uint8_t value)
{
    P2cCoPower *board = context;
    uint8_t *place = reach(board, address);
    if (place) {
        board->watch->write(board->watch->context, address, *place, value);
        *place = value;
    }
}

static void map_common_memory(P2cCoPower *board)
{
    uint8_t *ram = is_locked(board) || board->watch ? NULL : board->z80_ram;
    i8088_map(&board->cpu, P2C_COPOWER_COMMON_MEMORY, COMMON_SIZE, ram, ram);
}

void p2c_copower_watch(P2cCoPower *board, const P2cCoPowerWatch *watch)
{
    board->watch = watch;
    i8088_map(&board->cpu, 0, P2C_COPOWER_RAM_SIZE, board->own_ram, watch ? NULL : board->own_ram);
    map_common_memory(board);
}

void p2c_copower_init(P2cCoPower *board, uint8_t *own_ram, uint8_t *z80_ram)
{
    static const I8088Bus bus = {
        .read = read_unmapped, .write = write_unmapped, .out = call_z80, .acknowledge = acknowledge};
    i8088_init(&board->cpu, &bus, board);
    board->own_ram = own_ram;
    board->z80_ram = z80_ram;
    board->control = 0;
    p2c_copower_watch(board, NULL);
}

void p2c_copower_interrupt(P2cCoPower *board, uint8_t vector)
{
    board->vector = vector;
    board->paused = false;
    i8088_set_irq(&board->cpu, board->control & OUT_OF_RESET);
}

void p2c_copower_control(P2cCoPower *board, uint8_t value)
{
    board->control = value & (LOCKED | OUT_OF_RESET);
    map_common_memory(board);
    if (!(value & OUT_OF_RESET)) {
        board->paused = false;
        i8088_reset(&board->cpu);
        i8088_set_irq(&board->cpu, false);
    }
}

bool p2c_copower_busy(const P2cCoPower *board)
{
    const I8088 *cpu = &board->cpu;
    return board->control & OUT_OF_RESET && !board->paused &&
           (!cpu->halted || (cpu->irq && cpu->flags & I8088_IF));
}

/* run_locked copies what lies before `cycles`: fourteen words, a byte and four flags. */
_Static_assert(offsetof(I8088, registers) == 0 &&
                   offsetof(I8088, nmi) == 14 * sizeof(uint16_t) + 1 + 3 * sizeof(bool),
               "the registers lead");
_Static_assert(offsetof(I8088, cycles) > offsetof(I8088, nmi) &&
                   offsetof(I8088, cycles) <= offsetof(I8088, nmi) + sizeof(uint64_t),
               "the time follows them");
_Static_assert(offsetof(I8088, traps) == offsetof(I8088, cycles) + sizeof(uint64_t),
               "and then comes the wiring");

/* An instruction cannot pause half-way, so one that meets the lock is taken back, to be run again later.
 * Whatever it has written to the board's own RAM, it will then write afresh. */
static void run_locked(P2cCoPower *board, uint64_t end)
{
    I8088 *cpu = &board->cpu;
    uint8_t registers[offsetof(I8088, cycles)];
    for (board->met_lock = false; cpu->cycles < end && !board->calls_z80;) {
        memcpy(registers, cpu, sizeof registers);
        i8088_run(cpu, 1);
        if (board->met_lock) {
            memcpy(cpu, registers, sizeof registers);
            cpu->cycles = end;
        }
    }
}

static void run_free(P2cCoPower *board, uint64_t end)
{
    i8088_run(&board->cpu, (uint32_t)(end - board->cpu.cycles));
    if (board->calls_z80)
        i8088_run(&board->cpu, Z80_RESPONSE_CLOCKS);
}

bool p2c_copower_run(P2cCoPower *board, uint64_t z80_cycles)
{
    uint64_t now = z80_cycles + z80_cycles / 4;
    I8088 *cpu = &board->cpu;
    if (!p2c_copower_busy(board) || cpu->cycles > now + MAX_DRIFT)
        cpu->cycles = now;
    if (cpu->cycles >= now)
        return false;
    if (now - cpu->cycles > MAX_DRIFT)
        cpu->cycles = now - MAX_DRIFT;
    board->calls_z80 = false;
    if (is_locked(board))
        run_locked(board, now);
    else
        run_free(board, now);
    return board->calls_z80;
}

void p2c_copower_state(P2cCoPower *board, State *state)
{
    i8088_state(&board->cpu, state_field, state);
    state_u8_upto(state, &board->control, LOCKED | OUT_OF_RESET);
    state_u8(state, &board->vector);
    if (state_loaded(state))
        map_common_memory(board);
}
