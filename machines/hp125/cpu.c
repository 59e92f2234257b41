#include "machines/hp125/cpu.h"

#include "machines/hp125/builtin.h"

static const Z80Bus bus = {0}; /* the ports are undocumented, and no known program uses them */

void hp_cpu_power_on(HpCpu *cpu, const World *world, HpLinkWiring wiring)
{
    cpu->link.wiring = wiring;
    z80_init(&cpu->z80, &bus, cpu);
    z80_map(&cpu->z80, 0, sizeof cpu->ram, cpu->ram, cpu->ram);
    cpm80_init(&cpu->system, &hp_builtin_system, cpu, world, &cpu->z80, cpu->ram);
    cpm80_start(&cpu->system);
}

void hp_cpu_run_frame(HpCpu *cpu)
{
    if (cpu->link.load_requested) {
        hp_link_reset(&cpu->link);
        z80_reset(&cpu->z80);
        cpm80_start(&cpu->system);
    }
    uint32_t budget = (uint32_t)FRAME_CYCLES(HP_CPU_HERTZ) * cpm_world(&cpu->system.cpm)->speed;
    if (cpu->overrun >= budget) {
        cpu->overrun -= budget;
        return;
    }
    uint64_t deadline = cpu->z80.cycles + budget - cpu->overrun;
    cpm80_run(&cpu->system, deadline);
    uint64_t overrun = cpu->z80.cycles > deadline ? cpu->z80.cycles - deadline : 0;
    cpu->overrun = overrun < HP_CPU_HERTZ ? (uint32_t)overrun : HP_CPU_HERTZ;
}

void hp_cpu_state(HpCpu *cpu, State *state)
{
    z80_state(&cpu->z80, state_field, state);
    state_bytes(state, cpu->ram, sizeof cpu->ram);
    cpm80_state(&cpu->system, state);
    hp_link_state(&cpu->link, state);
    state_u32_upto(state, &cpu->overrun, HP_CPU_HERTZ);
    state_u8_upto(state, &cpu->chain, CHAIN_COMMAND);
    state_u16(state, &cpu->chain_buffer);
    state_u16(state, &cpu->memory_file);
    state_bool(state, &cpu->memory_file_aged);
    state_bool(state, &cpu->welcome_due);
    state_bool(state, &cpu->keycodes_on);
    state_bool(state, &cpu->keycodes_abandoned);
    state_u8(state, &cpu->fault_messages);
    if (state->version >= 2)
        state_bool(state, &cpu->welcome_disabled);
    else if (state_loaded(state))
        cpu->welcome_disabled = false;
}
