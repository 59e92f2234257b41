/* The Z80 between instructions: reset, the memory map, interrupts, HALT and saved state. */
#include "z80/z80.h"

#include "z80/slice.h"

#include <string.h>

enum { NMI_ADDRESS = 0x66, MODE_1_ADDRESS = 0x38, OPCODE_JP = 0xC3, OPCODE_CALL = 0xCD };
enum { NMI_TIME = 11, MODE_0_EXTRA_TIME = 2, MODE_1_TIME = 13, MODE_2_TIME = 19, HALT_TIME = 4 };

void z80_init(Z80 *cpu, const Z80Bus *bus, void *context)
{
    static const Z80Bus nothing_attached = {0};
    memset(cpu, 0, sizeof *cpu);
    cpu->bus = bus ? bus : &nothing_attached;
    cpu->context = context;
    z80_reset(cpu);
}

void z80_reset(Z80 *cpu)
{
    cpu->a = cpu->f = 0xFF;
    cpu->sp = 0xFFFF;
    cpu->pc = cpu->wz = 0;
    cpu->i = cpu->r = cpu->im = cpu->q = 0;
    cpu->iff1 = cpu->iff2 = cpu->halted = cpu->nmi = false;
    cpu->after_ei = cpu->after_ld_a_ir = cpu->after_prefix = false;
}

/* Memory */

void z80_map(Z80 *cpu, uint16_t address, uint32_t size, const uint8_t *read, uint8_t *write)
{
    uint8_t **write_pages = cpu->diverted_pages ? cpu->diverted_pages : cpu->write_pages;
    bool moved = false;
    uint32_t page = address >> Z80_PAGE_BITS;
    for (uint32_t offset = 0; offset < size && page < Z80_PAGES; offset += Z80_PAGE_SIZE, page++) {
        const uint8_t *source = read ? read + offset : NULL;
        moved |= cpu->read_pages[page] != source;
        cpu->read_pages[page] = source;
        write_pages[page] = write ? write + offset : NULL;
    }
    if (moved) {
        cpu->scratch.window_size = 0;
        memset(cpu->scratch.span_pages, 0, sizeof cpu->scratch.span_pages);
    }
}

static bool adjoins_next(const Z80 *cpu, unsigned page)
{
    return cpu->read_pages[page] && cpu->read_pages[page] + Z80_PAGE_SIZE == cpu->read_pages[page + 1];
}

void z80_move_window(Z80 *cpu, uint16_t address)
{
    Z80Scratch *scratch = &cpu->scratch;
    unsigned page = address >> Z80_PAGE_BITS;
    if (!scratch->span_pages[page]) {
        unsigned first = page, last = page;
        while (first > 0 && adjoins_next(cpu, first - 1))
            first--;
        while (last + 1 < Z80_PAGES && adjoins_next(cpu, last))
            last++;
        scratch->span_first[page] = (uint8_t)first;
        scratch->span_pages[page] = (uint8_t)(last - first + 1);
    }
    scratch->window = cpu->read_pages[scratch->span_first[page]];
    scratch->window_start = (uint32_t)scratch->span_first[page] << Z80_PAGE_BITS;
    scratch->window_size = scratch->window ? (uint32_t)scratch->span_pages[page] << Z80_PAGE_BITS : 0;
}

uint8_t z80_read(Z80 *cpu, uint16_t address)
{
    const uint8_t *page = cpu->read_pages[address >> Z80_PAGE_BITS];
    if (page)
        return page[address % Z80_PAGE_SIZE];
    return cpu->bus->read ? cpu->bus->read(cpu->context, address) : 0xFF;
}

void z80_write(Z80 *cpu, uint16_t address, uint8_t value)
{
    uint8_t *page = cpu->write_pages[address >> Z80_PAGE_BITS];
    if (page)
        page[address % Z80_PAGE_SIZE] = value;
    else if (cpu->bus->write)
        cpu->bus->write(cpu->context, address, value);
}

/* Signals. The interpreter takes its clock back from the scratch area after every callback. */

static void end_slice(Z80 *cpu)
{
    cpu->scratch.clock = clock_with(cpu->scratch.clock, 0);
}

void z80_stop(Z80 *cpu)
{
    cpu->scratch.stop = Z80_STOPPED;
    end_slice(cpu);
}

void z80_set_irq(Z80 *cpu, bool asserted)
{
    cpu->irq = asserted;
    if (asserted && cpu->iff1)
        end_slice(cpu);
}

void z80_nmi(Z80 *cpu)
{
    cpu->nmi = true;
    end_slice(cpu);
}

/* Interrupts */

static void forget_last_instruction(Z80 *cpu)
{
    cpu->after_ei = cpu->after_ld_a_ir = cpu->after_prefix = false;
    cpu->q = 0;
}

static void push_pc(Z80 *cpu)
{
    z80_write(cpu, --cpu->sp, (uint8_t)(cpu->pc >> 8));
    z80_write(cpu, --cpu->sp, (uint8_t)cpu->pc);
}

static void enter_handler(Z80 *cpu, uint16_t address, unsigned time)
{
    cpu->pc = cpu->wz = address;
    cpu->r = refresh_after(cpu->r, 1);
    cpu->cycles += time;
}

static void take_nmi(Z80 *cpu)
{
    cpu->nmi = cpu->iff1 = cpu->halted = false;
    forget_last_instruction(cpu);
    push_pc(cpu);
    enter_handler(cpu, NMI_ADDRESS, NMI_TIME);
}

static uint8_t acknowledge(Z80 *cpu)
{
    return cpu->bus->acknowledge ? cpu->bus->acknowledge(cpu->context) : 0xFF;
}

/* Mode 0. The device's instruction is shown through the fetch window as if it lay just before pc. The device
 * supplies the address of a CALL or JP too; other instructions take any further bytes from memory. */
static void execute_from_bus(Z80 *cpu, uint8_t opcode)
{
    uint8_t instruction[3] = {opcode};
    uint16_t size = 1;
    if (opcode == OPCODE_CALL || opcode == OPCODE_JP) {
        instruction[size++] = acknowledge(cpu);
        instruction[size++] = acknowledge(cpu);
    }
    cpu->pc -= size;
    cpu->scratch.window = instruction;
    cpu->scratch.window_start = cpu->pc;
    cpu->scratch.window_size = size;
    cpu->cycles += MODE_0_EXTRA_TIME;
    z80_run_slice(cpu, 1);
    z80_move_window(cpu, cpu->pc);
}

static void take_irq(Z80 *cpu)
{
    /* On the NMOS part IFF2 is cleared before LD A,I or LD A,R has copied it. */
    if (cpu->after_ld_a_ir)
        cpu->f &= (uint8_t)~FLAG_PV;
    cpu->iff1 = cpu->iff2 = cpu->halted = false;
    forget_last_instruction(cpu);
    uint8_t byte = acknowledge(cpu);
    if (cpu->im == 0) {
        execute_from_bus(cpu, byte);
        return;
    }
    push_pc(cpu);
    if (cpu->im == 1) {
        enter_handler(cpu, MODE_1_ADDRESS, MODE_1_TIME);
        return;
    }
    uint16_t entry = (uint16_t)(cpu->i << 8 | byte);
    uint8_t low = z80_read(cpu, entry);
    enter_handler(cpu, (uint16_t)(z80_read(cpu, (uint16_t)(entry + 1)) << 8 | low), MODE_2_TIME);
}

/* A halted Z80 goes on fetching, to refresh memory. */
static void stay_halted(Z80 *cpu, uint32_t time)
{
    uint32_t fetches = (time - 1) / HALT_TIME + 1;
    forget_last_instruction(cpu);
    cpu->r = refresh_after(cpu->r, fetches);
    cpu->cycles += (uint64_t)fetches * HALT_TIME;
}

Z80Stop z80_run(Z80 *cpu, uint32_t budget)
{
    uint64_t start = cpu->cycles;
    cpu->scratch.stop = Z80_BUDGET_SPENT;
    while (cpu->cycles - start < budget && cpu->scratch.stop == Z80_BUDGET_SPENT) {
        uint32_t left = budget - (uint32_t)(cpu->cycles - start);
        bool irq = cpu->irq && cpu->iff1;
        if (cpu->nmi && !cpu->after_prefix)
            take_nmi(cpu);
        else if (irq && !cpu->after_ei && !cpu->after_prefix)
            take_irq(cpu);
        else if (cpu->halted)
            stay_halted(cpu, irq || cpu->nmi ? 1 : left);
        else if (irq || cpu->nmi)
            z80_run_slice(cpu, 1);
        else
            z80_run_slice(cpu, left < SLICE_MAX ? (int32_t)left : SLICE_MAX);
    }
    return cpu->scratch.stop;
}

void z80_state(Z80 *cpu, Z80StateField field, void *context)
{
    uint8_t *const bytes[] = {&cpu->a, &cpu->f, &cpu->i, &cpu->r, &cpu->q};
    uint16_t *const words[] = {&cpu->bc, &cpu->de,  &cpu->hl,  &cpu->ix,  &cpu->iy,  &cpu->sp,
                               &cpu->pc, &cpu->af2, &cpu->bc2, &cpu->de2, &cpu->hl2, &cpu->wz};
    bool *const flags[] = {&cpu->iff1,          &cpu->iff2,         &cpu->halted, &cpu->after_ei,
                           &cpu->after_ld_a_ir, &cpu->after_prefix, &cpu->irq,    &cpu->nmi};
    for (size_t n = 0; n < sizeof bytes / sizeof *bytes; n++)
        *bytes[n] = (uint8_t)field(context, *bytes[n], UINT8_MAX);
    for (size_t n = 0; n < sizeof words / sizeof *words; n++)
        *words[n] = (uint16_t)field(context, *words[n], UINT16_MAX);
    for (size_t n = 0; n < sizeof flags / sizeof *flags; n++)
        *flags[n] = field(context, *flags[n], 1) != 0;
    cpu->im = (uint8_t)field(context, cpu->im, 2);
    cpu->cycles = field(context, cpu->cycles, UINT64_MAX);
}
