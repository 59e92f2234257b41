/* A state resumes exactly, and noise in the BIOS's own tables does no harm. */
#include "machines/elzet80/formats.h"
#include "tests/support/disks.h"
#include "tests/support/replay.h"
#include "tests/support/rig.h"

#define ELZET "machine=elzet80 terminal=native"

TEST(elzet80_replays_windows_batches_and_formatting)
{
    Volume volume = make_volume(&elzet_format_5_ss, NULL);
    rig_start(write_imd_image("disk.imd", &volume), ELZET);
    rig_wait("A>");
    rig_type("make /demo;save 90 big;format a: 1,0-39,1-5,1024,2,d,v\r");
    for (uint32_t i = 0; i < 12; i++)
        check_replay(7 + 3 * i);
    rig_wait("press RETURN");
    rig_type("\r");
    check_replay(20);
    rig_wait("Formatted and verified");
}

TEST(elzet80_resumes_inside_a_sequence_with_video_memory_switched_in)
{
    rig_start(
        rig_program("ECHO.COM",
                    " ld a,1\n out (28h),a\nnext: call getc\n ld (0E800h+79),a\n call putc\n jr next\n"),
        ELZET);
    rig_wait("A:");
    rig_type("\033G\033B#\033C*%");
    check_replay(30);
    rig_type("4*z");
    rig_expect_at(5, 10, "z");
    rig_expect_at(0, 79, "z");
}

TEST(elzet80_survives_noise_in_the_bios_tables)
{
    Random random = {80};
    rig_start(NULL, ELZET);
    for (uint32_t round = 0; round < 40; round++) {
        rig_reset();
        rig_run(5);
        /* All of memory but the command processor, which stands in the way until it jumps out. */
        size_t size;
        uint8_t *ram = rig_ram(&size);
        random_fill(&random, ram + 8, 0xC000);
        random_fill(&random, ram + 0xDA80, size - 0xDA80);
        for (size_t at = 8; at < 0xC000; at += 3 + random_below(&random, 40))
            memcpy(ram + at, (uint8_t[]){0xD3, (uint8_t)random_below(&random, 0x30)}, 2);
        memcpy(ram, (uint8_t[]){0xC3, 0x00, 0x01, (uint8_t)random_below(&random, 256)}, 4);
        rig_type("\3");
        rig_run(6);
        CHECK(rig_try_load(rig_save()));
    }
    rig_reset();
    rig_wait("A>");
}
