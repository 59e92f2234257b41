#include "machines/p2000c/copower.h"

enum { COMMON_MEMORY = 0xF0000, COMMON_SIZE = 0x10000, LOCKED = 0x01, OUT_OF_RESET = 0x02 };

/* How far the 8088's clock may be from the Z80's; more can come only from a damaged state. */
enum { MOST_DRIFT = 1 << 16 };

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

void p2c_copower_init(P2cCoPower *board, uint8_t *own_ram, uint8_t *z80_ram)
{
    static const I8088Bus bus = {.out = call_z80, .acknowledge = acknowledge};
    i8088_init(&board->cpu, &bus, board);
    i8088_map(&board->cpu, 0, P2C_COPOWER_RAM_SIZE, own_ram, own_ram);
    i8088_map(&board->cpu, COMMON_MEMORY, COMMON_SIZE, z80_ram, z80_ram);
    board->control = 0;
}

void p2c_copower_interrupt(P2cCoPower *board, uint8_t vector)
{
    board->vector = vector;
    i8088_set_irq(&board->cpu, board->control & OUT_OF_RESET);
}

void p2c_copower_control(P2cCoPower *board, uint8_t value)
{
    board->control = value & (LOCKED | OUT_OF_RESET);
    if (!(value & OUT_OF_RESET)) {
        i8088_reset(&board->cpu);
        i8088_set_irq(&board->cpu, false);
    }
}

bool p2c_copower_busy(const P2cCoPower *board)
{
    const I8088 *cpu = &board->cpu;
    return board->control == OUT_OF_RESET && (!cpu->halted || (cpu->irq && cpu->flags & I8088_IF));
}

bool p2c_copower_run(P2cCoPower *board, uint64_t z80_cycles)
{
    uint64_t now = z80_cycles + z80_cycles / 4;
    I8088 *cpu = &board->cpu;
    if (!p2c_copower_busy(board) || cpu->cycles > now + MOST_DRIFT)
        cpu->cycles = now;
    if (cpu->cycles >= now)
        return false;
    if (now - cpu->cycles > MOST_DRIFT)
        cpu->cycles = now - MOST_DRIFT;
    board->calls_z80 = false;
    i8088_run(cpu, (uint32_t)(now - cpu->cycles));
    if (board->calls_z80)
        i8088_run(cpu, Z80_RESPONSE_CLOCKS);
    return board->calls_z80;
}

void p2c_copower_state(P2cCoPower *board, State *state)
{
    i8088_state(&board->cpu, state_field, state);
    state_u8_upto(state, &board->control, LOCKED | OUT_OF_RESET);
    state_u8(state, &board->vector);
}
