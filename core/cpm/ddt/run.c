#include "core/cpm/ddt/run.h"

#include "core/cpm/ddt/page.h"
#include "core/cpm/ddt/registers.h"

enum { RESTART_7_OPCODE = 0xFF, STEP_CYCLES = 200, LONGEST_PREFIX_CHAIN = 16 };

static CpmStep stop(Cpm *cpm)
{
    Debugger *debugger = debugger_of(cpm);
    debugger->list_at = debugger->registers[DDT_PC];
    debugger->display_at = debugger->registers[DDT_HL];
    cpm_print(cpm, "*%04X", (uint16_t)debugger->registers[DDT_PC]);
    return ddt_done(cpm);
}

/* --- G --- */

CpmStep ddt_begin_run(Cpm *cpm, const DdtNumbers *numbers)
{
    Debugger *debugger = debugger_of(cpm);
    if (numbers->count && !numbers->lacks_first)
        debugger->registers[DDT_PC] = numbers->values[0];
    debugger->breakpoint_count = 0;
    for (uint32_t i = 1; i < numbers->count; i++)
        debugger->breakpoints[debugger->breakpoint_count++].address = numbers->values[i];
    return cpm_go_to(cpm, DDT_GO);
}

static uint32_t breakpoint_count(const Debugger *debugger)
{
    return debugger->breakpoint_count <= DDT_MAX_BREAKPOINTS ? debugger->breakpoint_count : 0;
}

CpmStep ddt_go(Cpm *cpm)
{
    Debugger *debugger = debugger_of(cpm);
    for (uint32_t i = 0; i < breakpoint_count(debugger); i++) {
        uint8_t *byte = ddt_byte(cpm, debugger->breakpoints[i].address);
        debugger->breakpoints[i].byte = *byte;
        *byte = RESTART_7_OPCODE;
    }
    return ddt_enter_program(cpm);
}

/* Backwards, since both breakpoints may be at one address. */
CpmStep ddt_come_back(Cpm *cpm)
{
    Debugger *debugger = debugger_of(cpm);
    bool from_system = ddt_leave_program(cpm);
    for (uint32_t i = breakpoint_count(debugger); i-- > 0;)
        *ddt_byte(cpm, debugger->breakpoints[i].address) = (uint8_t)debugger->breakpoints[i].byte;
    debugger->breakpoint_count = 0;
    return from_system ? ddt_watch_for_key(cpm, DDT_TRACE) : stop(cpm);
}

/* --- T and U --- */

static CpmStep begin_steps(Cpm *cpm, const DdtNumbers *numbers, bool shows_steps)
{
    Debugger *debugger = debugger_of(cpm);
    debugger->count = numbers->count ? numbers->values[0] : 1;
    debugger->shows_steps = shows_steps;
    if (debugger->count == 0)
        return ddt_refuse(cpm);
    ddt_print_state(cpm);
    return cpm_go_to(cpm, DDT_STEP);
}

CpmStep ddt_begin_trace(Cpm *cpm, const DdtNumbers *numbers)
{
    return begin_steps(cpm, numbers, true);
}

CpmStep ddt_begin_quiet_trace(Cpm *cpm, const DdtNumbers *numbers)
{
    return begin_steps(cpm, numbers, false);
}

CpmStep ddt_trace(Cpm *cpm)
{
    Debugger *debugger = debugger_of(cpm);
    if (ddt_is_stopped(cpm) || (uint16_t)--debugger->count == 0)
        return stop(cpm);
    if (debugger->shows_steps)
        ddt_print_state(cpm);
    return cpm_go_to(cpm, DDT_STEP);
}

static void exchange(uint32_t *kept, uint16_t *live)
{
    uint16_t value = *live;
    *live = (uint16_t)*kept;
    *kept = value;
}

static void exchange_registers(uint32_t *kept, Z80 *cpu)
{
    uint16_t af = (uint16_t)(cpu->a << 8 | cpu->f);
    uint16_t *const live[DDT_REGISTERS] = {
        [DDT_HL2] = &cpu->hl2, [DDT_DE2] = &cpu->de2, [DDT_BC2] = &cpu->bc2, [DDT_AF2] = &cpu->af2,
        [DDT_IY] = &cpu->iy,   [DDT_IX] = &cpu->ix,   [DDT_HL] = &cpu->hl,   [DDT_DE] = &cpu->de,
        [DDT_BC] = &cpu->bc,   [DDT_AF] = &af,        [DDT_SP] = &cpu->sp,   [DDT_PC] = &cpu->pc,
    };
    for (size_t i = 0; i < DDT_REGISTERS; i++)
        exchange(&kept[i], live[i]);
    cpu->a = (uint8_t)(af >> 8);
    cpu->f = (uint8_t)af;
}

/* A copy of the processor takes the step, on the real memory and ports. So any instruction can be traced, and
 * no interrupt comes between. */
static void take_step(Cpm *cpm, Z80 *cpu)
{
    uint32_t *registers = debugger_of(cpm)->registers;
    Z80 copy = *cpu;
    copy.irq = copy.nmi = copy.halted = copy.traps = copy.after_prefix = false;
    exchange_registers(registers, &copy);
    uint32_t runs = 0;
    do
        z80_run(&copy, 1);
    while (copy.after_prefix && ++runs < LONGEST_PREFIX_CHAIN);
    exchange_registers(registers, &copy);
    cpu->i = copy.i;
    cpu->im = copy.im;
    cpu->iff1 = copy.iff1;
    cpu->iff2 = copy.iff2;
    cpm_spend(cpm, STEP_CYCLES);
}

/* A call of the system is one step, and runs at full speed. An RST 7 is never passed. */
CpmStep ddt_step(Cpm *cpm)
{
    const Debugger *debugger = debugger_of(cpm);
    uint16_t pc = (uint16_t)debugger->registers[DDT_PC];
    if (pc == DDT_BDOS_JUMP || pc >= debugger->base)
        return ddt_enter_system(cpm);
    if (*ddt_byte(cpm, pc) != RESTART_7_OPCODE)
        take_step(cpm, cpm_z80(cpm).cpu);
    return ddt_watch_for_key(cpm, DDT_TRACE);
}
