#include "machines/p2000c/memory.h"

enum { BANK_SHOWN = 0x08, BANK_SHIFT = 4, BANK_SIZE = 0x4000 };

/* Writes pass through the ROM. A bank of the RAM disk covers both 0000 and 4000. */
void p2c_map_rom(P2000c *m)
{
    if (!(m->bank_latch & BANK_SHOWN)) {
        bool shown = p2c_is_original(m) && !(m->memory_latch & P2C_ROM_HIDDEN);
        const uint8_t *rom = m->firmware == P2C_IPL_ROM ? m->world->roms[0].bytes : m->stand_in_page;
        z80_map(&m->cpu, 0, P2C_ROM_SIZE, shown ? rom : m->ram, m->ram);
    }
}

void p2c_map_memory(P2000c *m)
{
    uint8_t *bank = m->slot_ram + (size_t)((uint8_t)~m->bank_latch >> BANK_SHIFT) * BANK_SIZE;
    z80_map(&m->cpu, 0, P2C_RAM_SIZE, m->ram, m->ram);
    p2c_map_rom(m);
    if (m->bank_latch & BANK_SHOWN) {
        z80_map(&m->cpu, 0, BANK_SIZE, bank, bank);
        z80_map(&m->cpu, BANK_SIZE, BANK_SIZE, bank, bank);
    }
}
