#include "machines/superbrain2/idle.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

TEST(superbrain2_skips_the_wait_for_a_key_exactly)
{
    static const uint8_t loop[] = {0x3A, 0x5D, 0xE4, 0xB7, 0xCA, 0x00, 0xDF, 0x03, 0x18, 0xFD};
    static const Z80Bus bus = {0};
    Random random = {1};
    SuperBrain *sb = test_alloc(sizeof *sb);
    memcpy(sb->ram + 0xDF00, loop, sizeof loop);
    for (int round = 0; round < 2000; round++) {
        z80_init(&sb->cpu, &bus, sb);
        z80_map(&sb->cpu, 0, SB_RAM_SIZE, sb->ram, sb->ram);
        sb->ram[0xE45D] = !random_below(&random, 8);
        sb->cpu.pc = (uint16_t)(0xDF00 + "\0\3\4"[random_below(&random, 3)]);
        sb->cpu.a = !random_below(&random, 8);
        sb->cpu.f = (uint8_t)random_below(&random, 256);
        sb->cpu.r = (uint8_t)random_below(&random, 256);
        Z80 plain = sb->cpu;
        uint32_t budget = 1 + random_below(&random, 3000);
        z80_run(&plain, budget);
        sb_idle_run(sb, budget);

        uint8_t wanted[sizeof(Z80)] = {0}, found[sizeof(Z80)] = {0};
        State first = state_saver(wanted, sizeof wanted), second = state_saver(found, sizeof found);
        z80_state(&plain, state_field, &first);
        z80_state(&sb->cpu, state_field, &second);
        CHECK(!memcmp(found, wanted, sizeof found));
    }
}
