#include "machines/superbrain2/idle.h"

#include "core/base/bytes.h"
#include "core/cpu/z80_code.h"

enum { LONGEST_HANDLER = 4000, ALWAYS_RAM = 0xC000 };

/* LD A,(count) / OR A / JP Z,itself */
enum { TEST_AT = 3, JUMP_AT = 4, LOOP_CYCLES = 27, LOOP_FETCHES = 3 };

/* Polling port B changes nothing, and between events of the raster only the disk processor changes it. */
static bool is_quiet(void *context, Z80Access access, uint16_t port)
{
    const SuperBrain *sb = context;
    return access == Z80_ACCESS_IN && (uint8_t)port == SB_PORT_PPI + I8255_B && !sb->disk.awake;
}

/* Intertec's BIOSes all wait for a key in the loop above, and it is idle wherever it is found. With 25
 * interrupts a field, knowing it by sight saves a quarter of an idle frame's cost over proving it idle each
 * time. */
static bool waits_for_key(const SuperBrain *sb)
{
    const Z80 *cpu = &sb->cpu;
    if (cpu->pc < ALWAYS_RAM + JUMP_AT || cpu->pc >= SB_SCREEN_RAM || cpu->a || !(cpu->f & Z80_FLAG_ZERO) ||
        cpu->halted || cpu->after_prefix || cpu->nmi)
        return false;
    uint8_t next = sb->ram[cpu->pc];
    int start = cpu->pc - (next == Z80_JP_Z ? JUMP_AT : next == Z80_OR_A ? TEST_AT : 0);
    const uint8_t *loop = sb->ram + start;
    return loop[0] == Z80_LOAD_A && loop[TEST_AT] == Z80_OR_A && loop[JUMP_AT] == Z80_JP_Z &&
           get_le16(loop + JUMP_AT + 1) == start && get_le16(loop + 1) >= ALWAYS_RAM &&
           !sb->ram[get_le16(loop + 1)];
}

Z80Stop sb_idle_run(SuperBrain *sb, uint32_t budget)
{
    Z80 *cpu = &sb->cpu;
    if (cpu->irq && cpu->iff1)
        return z80_run(cpu, budget < LONGEST_HANDLER ? budget : LONGEST_HANDLER);
    if (budget < 2 * LOOP_CYCLES || !waits_for_key(sb))
        return z80_idle_run(&sb->idle, cpu, budget, is_quiet);

    /* The last round is really run, and leaves the flags and hidden registers as they should be. */
    uint32_t rounds = budget / LOOP_CYCLES - 1;
    cpu->cycles += rounds * LOOP_CYCLES;
    cpu->r = (uint8_t)((cpu->r & 0x80) | ((cpu->r + rounds * LOOP_FETCHES) & 0x7F));
    return z80_run(cpu, budget - rounds * LOOP_CYCLES);
}
