#include "machines/superbrain2/hook.h"

#include "core/base/bytes.h"
#include "core/cpu/z80_code.h"
#include "machines/superbrain2/board.h"

#include <string.h>

enum { MODE_2 = 1 << 24, TRIAL_CYCLES = SB_CLOCK_HERTZ / FRAMES_PER_SECOND };

typedef struct Trial {
    Z80 cpu;
    uint8_t port_b;
    bool cleared;
} Trial;

static void write_port(void *context, uint16_t port, uint8_t value)
{
    Trial *trial = context;
    (void)value;
    if ((port & SB_PORT_BLOCK) == SB_PORT_CLEAR_INTERRUPT) {
        trial->cleared = true;
        z80_stop(&trial->cpu);
    }
}

/* No device has anything to report. */
static uint8_t read_port(void *context, uint16_t port)
{
    write_port(context, port, 0);
    return (uint8_t)port == SB_PORT_PPI + I8255_B ? ((Trial *)context)->port_b : 0;
}

static uint8_t acknowledge(void *context)
{
    z80_set_irq(&((Trial *)context)->cpu, false);
    return OPEN_BUS;
}

/* The trial ends at the first call of the system. */
static bool serves_interrupt(SuperBrain *sb, uint16_t own_handler)
{
    static const Z80Bus bus = {.in = read_port, .out = write_port, .acknowledge = acknowledge};
    uint8_t *ram = sb->builtin.hook.trial_ram;
    Trial trial = {sb->cpu, sb_port_b_lines(sb), false};
    trial.cpu.bus = &bus;
    trial.cpu.context = &trial;
    trial.cpu.traps = true;
    trial.cpu.after_ei = false;
    memcpy(ram, sb->ram, SB_RAM_SIZE);
    z80_map(&trial.cpu, 0, SB_RAM_SIZE, ram, ram);
    z80_set_irq(&trial.cpu, true);
    bool trapped = z80_run(&trial.cpu, TRIAL_CYCLES) == Z80_TRAPPED;
    return trial.cleared || (trapped && trial.cpu.pc == own_handler + Z80_TRAP_SIZE);
}

/* The three bytes at 0038, or mode 2's entry of its table. */
static uint32_t vector_of(const SuperBrain *sb)
{
    if (sb->cpu.im != 2)
        return get_le32(sb->ram + SB_INTERRUPT_VECTOR) % MODE_2;
    uint16_t entry = (uint16_t)(sb->cpu.i << 8 | OPEN_BUS);
    return MODE_2 | sb->ram[entry] | (uint32_t)sb->ram[(uint16_t)(entry + 1)] << 8;
}

bool sb_hook_is_handler(SuperBrain *sb, uint16_t own_handler)
{
    SbHook *hook = &sb->builtin.hook;
    uint32_t vector = vector_of(sb);
    if (vector == hook->vector)
        return hook->is_handler;
    /* A hook that is being installed may not be whole yet. */
    if (!sb->cpu.iff1 || sb->port_c & SB_C_LOAD_CRTC)
        return false;
    hook->vector = vector;
    hook->is_handler = vector != (Z80_JP | (uint32_t)own_handler << 8) && serves_interrupt(sb, own_handler);
    return hook->is_handler;
}

void sb_hook_state(SbHook *hook, State *state)
{
    state_u32(state, &hook->vector);
    state_bool(state, &hook->is_handler);
}
