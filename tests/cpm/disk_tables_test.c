/* Drives whose vectors are too large to lie in the BIOS all at once. */
#include "core/base/bytes.h"
#include "core/cpm/command.h"
#include "core/cpm/cpm80/cpm80.h"
#include "core/disk/common_formats.h"
#include "machines/hp125/builtin.h"
#include "tests/support/disks.h"
#include "tests/support/test.h"

#include <string.h>

/* The most blocks that a format may have, on a disk that is cut short to spare memory. */
static const DiskFormat largest = {
    .id = "largest",
    .cylinders = 8,
    .heads = 1,
    .sectors = 32,
    .sector_size = 512,
    .fixed = true,
    .dpb = {
        .spt = 128, .bsh = 4, .blm = 15, .dsm = FORMAT_MAX_BLOCKS - 1, .drm = 63, .al0 = 0x80, .cks = 16}};

typedef struct Bench {
    Cpm80 system;
    Z80 cpu;
    uint8_t ram[0x10000];
    Drives drives;
    World world;
} Bench;

static Bench *start(bool large)
{
    Bench *bench = test_alloc(sizeof *bench);
    for (uint32_t drive = 0; drive < DRIVES_MAX_LETTERS; drive++)
        insert_volume(&bench->drives, drive, make_volume(drive % 3 == 2 ? &format_ibm_3740 : &largest, NULL));
    bench->world.drives = &bench->drives;
    bench->system.large = large;
    cpm80_init(&bench->system, &hp_builtin_system, NULL, &bench->world, &bench->cpu, bench->ram);
    cpm80_start(&bench->system);
    return bench;
}

static void fill_record(uint8_t *record, uint32_t drive, uint32_t number)
{
    random_fill(&(Random){drive * 1000 + number + 1}, record, RECORD_SIZE);
}

/* Unclosed files own their blocks in the allocation vectors alone, so a vector that was lost or mixed up
 * would give a block away twice. */
static void write_by_turns(Bench *bench, Random *random)
{
    enum { FILES = 2 * DRIVES_MAX_LETTERS, WRITES = 1500 };
    Cpm *cpm = &bench->system.cpm;
    uint8_t fcbs[FILES][FCB_SIZE], record[RECORD_SIZE], wanted[RECORD_SIZE];
    uint32_t written[FILES] = {0};
    for (uint32_t file = 0; file < FILES; file++) {
        cpm_scan_file_name(test_format("%c:FILE%u", 'A' + file / 2, file), fcbs[file], "");
        CHECK(cpm_make(cpm, fcbs[file]) != CPM_NOT_FOUND);
    }
    for (uint32_t i = 0; i < WRITES; i++) {
        uint32_t file = random_below(random, FILES);
        fill_record(record, file, written[file]++);
        CHECK_EQ(cpm_write_record(cpm, fcbs[file], record), 0);
    }
    for (uint32_t file = 0; file < FILES; file++) {
        CHECK(cpm_close(cpm, fcbs[file]) != CPM_NOT_FOUND && !cpm_failed(cpm));
        Blob stored = volume_file(&bench->drives.letters[file / 2], 0, test_format("FILE%u", file));
        CHECK_EQ(stored.size, written[file] * RECORD_SIZE);
        for (uint32_t number = 0; number < written[file]; number++) {
            fill_record(wanted, file, number);
            CHECK(memcmp(stored.bytes + (size_t)number * RECORD_SIZE, wanted, RECORD_SIZE) == 0);
        }
    }
}

TEST(cpm_tables_of_eight_large_drives_take_turns_and_stay_in_their_room)
{
    for (uint32_t large = 0; large < 2; large++) {
        Bench *bench = start(large);
        Cpm *cpm = &bench->system.cpm;
        uint8_t *before = test_alloc(sizeof bench->ram);
        memcpy(before, bench->ram, sizeof bench->ram);
        write_by_turns(bench, &(Random){large + 1});
        CHECK(memcmp(before, bench->ram, cpm->tables.start) == 0);
        CHECK(memcmp(before + cpm->tables.end, bench->ram + cpm->tables.end,
                     sizeof bench->ram - cpm->tables.end) == 0);
        for (uint32_t drive = 0; drive < DRIVES_MAX_LETTERS; drive++)
            CHECK_EQ(cpm_allocation_byte(cpm, drive, 0), 0xFF);
        CHECK_EQ(cpm_allocation_byte(cpm, 0, FORMAT_MAX_BLOCKS / 8 - 1), 0);
        cpm_select(cpm, 0);
        CHECK(cpm_free_blocks(cpm) > FORMAT_MAX_BLOCKS - 30);
    }
}

TEST(cpm_tables_of_a_disk_that_no_bdos_has_logged_in_offer_no_free_block)
{
    Cpm *cpm = &start(false)->system.cpm;
    CHECK(cpm_disk_entry(cpm, BIOS_SELDSK, 1, 0));
    for (uint32_t index = 0; index < FORMAT_MAX_BLOCKS / 8; index++)
        CHECK_EQ(cpm_allocation_byte(cpm, 1, index), 0xFF);
}
