/* The 8088 between instructions: reset, the memory map, interrupts, HLT and saved state. */
#include "i8088/i8088.h"

#include "i8088/slice.h"

#include <string.h>

enum { NMI_TIME = 50, IRQ_TIME = 61, STEP_TIME = 50 };

void i8088_init(I8088 *cpu, const I8088Bus *bus, void *context)
{
    static const I8088Bus nothing_attached = {0};
    memset(cpu, 0, sizeof *cpu);
    cpu->bus = bus ? bus : &nothing_attached;
    cpu->context = context;
    i8088_reset(cpu);
}

void i8088_reset(I8088 *cpu)
{
    cpu->ds = cpu->es = cpu->ss = 0;
    cpu->flags = I8088_FIXED_FLAGS;
    cpu->nmi = false;
    i8088_jump(cpu, 0xFFFF, 0);
}

void i8088_jump(I8088 *cpu, uint16_t segment, uint16_t offset)
{
    cpu->cs = segment;
    cpu->ip = offset;
    cpu->pending = 0;
    cpu->halted = cpu->step_due = false;
}

/* Memory */

void i8088_map(I8088 *cpu, uint32_t address, uint32_t size, const uint8_t *read, uint8_t *write)
{
    uint32_t page = address >> I8088_PAGE_BITS;
    cpu->scratch.window_size = 0;
    for (uint32_t offset = 0; offset < size && page < I8088_PAGES; offset += I8088_PAGE_SIZE, page++) {
        cpu->read_pages[page] = read ? read + offset : NULL;
        cpu->write_pages[page] = write ? write + offset : NULL;
    }
}

uint8_t i8088_read(I8088 *cpu, uint32_t address)
{
    address %= I8088_MEMORY_SIZE;
    const uint8_t *page = cpu->read_pages[address >> I8088_PAGE_BITS];
    if (page)
        return page[address % I8088_PAGE_SIZE];
    return cpu->bus->read ? cpu->bus->read(cpu->context, address) : 0xFF;
}

void i8088_write(I8088 *cpu, uint32_t address, uint8_t value)
{
    address %= I8088_MEMORY_SIZE;
    uint8_t *page = cpu->write_pages[address >> I8088_PAGE_BITS];
    if (page)
        page[address % I8088_PAGE_SIZE] = value;
    else if (cpu->bus->write)
        cpu->bus->write(cpu->context, address, value);
}

uint16_t i8088_read_word(I8088 *cpu, uint16_t segment, uint16_t offset)
{
    uint8_t low = i8088_read(cpu, i8088_address(segment, offset));
    return (uint16_t)(i8088_read(cpu, i8088_address(segment, (uint16_t)(offset + 1))) << 8 | low);
}

void i8088_write_word(I8088 *cpu, uint16_t segment, uint16_t offset, uint16_t value)
{
    i8088_write(cpu, i8088_address(segment, offset), (uint8_t)value);
    i8088_write(cpu, i8088_address(segment, (uint16_t)(offset + 1)), (uint8_t)(value >> 8));
}

void i8088_push(I8088 *cpu, uint16_t value)
{
    cpu->sp -= 2;
    i8088_write_word(cpu, cpu->ss, cpu->sp, value);
}

uint16_t i8088_pop(I8088 *cpu)
{
    uint16_t value = i8088_read_word(cpu, cpu->ss, cpu->sp);
    cpu->sp += 2;
    return value;
}

/* Signals. The interpreter takes its time left back from the scratch area after every callback. */

static void end_slice(I8088 *cpu)
{
    if (cpu->scratch.left > 0)
        cpu->scratch.left = 0;
}

void i8088_stop(I8088 *cpu)
{
    cpu->scratch.stop = I8088_STOPPED;
    end_slice(cpu);
}

void i8088_set_irq(I8088 *cpu, bool asserted)
{
    cpu->irq = asserted;
    if (asserted && cpu->flags & I8088_IF)
        end_slice(cpu);
}

void i8088_nmi(I8088 *cpu)
{
    cpu->nmi = true;
    end_slice(cpu);
}

/* Interrupts */

static unsigned phase(const I8088 *cpu)
{
    return cpu->pending & PENDING_PHASE;
}

bool i8088_mid_instruction(const I8088 *cpu)
{
    return phase(cpu) == AFTER_PREFIX || phase(cpu) == AFTER_ROUND;
}

static bool interruptible(const I8088 *cpu)
{
    return phase(cpu) != AFTER_PREFIX && phase(cpu) != AFTER_SEGMENT_LOAD;
}

void i8088_enter_interrupt(I8088 *cpu, uint8_t vector)
{
    uint16_t offset = i8088_read_word(cpu, 0, (uint16_t)(vector * 4));
    uint16_t segment = i8088_read_word(cpu, 0, (uint16_t)(vector * 4 + 2));
    i8088_push(cpu, cpu->flags | I8088_FIXED_FLAGS);
    i8088_push(cpu, cpu->cs);
    i8088_push(cpu, cpu->ip);
    cpu->flags &= (uint16_t) ~(I8088_IF | I8088_TF);
    cpu->cs = segment;
    cpu->ip = offset;
}

static void take_interrupt(I8088 *cpu, uint8_t vector, unsigned time)
{
    /* A string instruction resumes at its last prefix; the 8088 forgets any before that. */
    if (phase(cpu) == AFTER_ROUND)
        cpu->ip--;
    cpu->pending = 0;
    cpu->halted = false;
    i8088_enter_interrupt(cpu, vector);
    cpu->cycles += time + INTERRUPT_PENALTY;
}

/* The single step ranks last, so it stops at the first instruction of another interrupt's handler. */
static bool take_due_interrupt(I8088 *cpu)
{
    if (!interruptible(cpu))
        return false;
    if (cpu->nmi) {
        cpu->nmi = false;
        take_interrupt(cpu, VECTOR_NMI, NMI_TIME);
    } else if (cpu->irq && cpu->flags & I8088_IF && phase(cpu) != AFTER_STI) {
        take_interrupt(cpu, cpu->bus->acknowledge ? cpu->bus->acknowledge(cpu->context) : 0xFF, IRQ_TIME);
    } else if (cpu->step_due) {
        cpu->step_due = false;
        take_interrupt(cpu, VECTOR_STEP, STEP_TIME);
    } else {
        return false;
    }
    return true;
}

static void run_instructions(I8088 *cpu, uint32_t left)
{
    bool stepping = cpu->flags & I8088_TF;
    bool held_off = cpu->nmi || cpu->step_due || (cpu->irq && cpu->flags & I8088_IF);
    i8088_run_slice(cpu, stepping || held_off ? 1 : left < SLICE_MAX ? (int32_t)left : SLICE_MAX);
    cpu->step_due = stepping && interruptible(cpu);
}

I8088Stop i8088_run(I8088 *cpu, uint32_t budget)
{
    uint64_t start = cpu->cycles;
    cpu->scratch.stop = I8088_BUDGET_SPENT;
    while (cpu->cycles - start < budget && cpu->scratch.stop == I8088_BUDGET_SPENT) {
        if (take_due_interrupt(cpu))
            continue;
        if (cpu->halted)
            cpu->cycles = start + budget;
        else
            run_instructions(cpu, budget - (uint32_t)(cpu->cycles - start));
    }
    return cpu->scratch.stop;
}

void i8088_state(I8088 *cpu, I8088StateField field, void *context)
{
    uint16_t *const words[] = {&cpu->ax, &cpu->cx, &cpu->dx, &cpu->bx, &cpu->sp, &cpu->bp, &cpu->si,
                               &cpu->di, &cpu->es, &cpu->cs, &cpu->ss, &cpu->ds, &cpu->ip, &cpu->flags};
    bool *const flags[] = {&cpu->step_due, &cpu->halted, &cpu->irq, &cpu->nmi};
    for (size_t n = 0; n < sizeof words / sizeof *words; n++)
        *words[n] = (uint16_t)field(context, *words[n], UINT16_MAX);
    for (size_t n = 0; n < sizeof flags / sizeof *flags; n++)
        *flags[n] = field(context, *flags[n], 1) != 0;
    cpu->pending = (uint8_t)field(context, cpu->pending, AFTER_STI);
    cpu->cycles = field(context, cpu->cycles, UINT64_MAX);
}
