#include "core/chips/fd1791.h"
#include "core/disk/common_formats.h"
#include "tests/support/disks.h"
#include "tests/support/test.h"

enum { RESTORE = 0x00, SEEK = 0x10, VERIFY = 0x04, STEP_IN = 0x50, STEP_AGAIN = 0x20 };
enum {
    READ = 0x80,
    WRITE = 0xA0,
    MULTIPLE = 0x10,
    READ_ADDRESS = 0xC0,
    ABORT = 0xD0,
    READ_TRACK = 0xE0,
    WRITE_TRACK = 0xF0
};
enum { SECOND = 1000000, POLL = 16 };

/* A Kaypro's disk: sectors 0 to 9, of 512 bytes. */
typedef struct Bench {
    Drives drives;
    Volume volume;
    Fd1791 fdc;
    uint64_t now;
    uint8_t data[FD1791_TRACK_BYTES];
    size_t moved;
} Bench;

static Bench *new_bench(void)
{
    Bench *bench = test_alloc(sizeof *bench);
    bench->volume = make_volume(&format_kaypro_2, NULL);
    insert_volume(&bench->drives, 0, bench->volume);
    fd1791_init(&bench->fdc, &bench->drives);
    fd1791_select(&bench->fdc, 0, 0, false);
    return bench;
}

static uint8_t get(Bench *bench, uint32_t address)
{
    return fd1791_read(&bench->fdc, bench->now, address);
}

static void set(Bench *bench, uint32_t address, uint8_t value)
{
    fd1791_write(&bench->fdc, bench->now, address, value);
}

/* Polls a command to its end, or for two seconds, and returns the status. */
static uint8_t run(Bench *bench, uint8_t command, uint32_t poll)
{
    bool writes = (command & 0xE0) == WRITE || command == WRITE_TRACK;
    bench->moved = 0;
    set(bench, FD1791_COMMAND, command);
    for (uint64_t end = bench->now + 2 * SECOND; bench->now < end; bench->now += poll) {
        uint8_t status = get(bench, FD1791_STATUS);
        if (!(status & FD1791_BUSY))
            break;
        if (command < READ || !(status & FD1791_DATA_REQUEST))
            continue;
        if (writes)
            set(bench, FD1791_DATA, bench->data[bench->moved++]);
        else
            bench->data[bench->moved++] = get(bench, FD1791_DATA);
    }
    return get(bench, FD1791_STATUS);
}

TEST(fd1791_steps_seeks_and_verifies)
{
    Bench *bench = new_bench();
    set(bench, FD1791_DATA, 20);
    CHECK_EQ(run(bench, SEEK, POLL) & ~FD1791_INDEX, 0);
    CHECK_EQ(bench->now / 1000, 20 * 6);
    CHECK_EQ(run(bench, STEP_IN | VERIFY, POLL) & FD1791_NOT_FOUND, 0);
    CHECK_EQ(get(bench, FD1791_TRACK), 21);
    CHECK(run(bench, STEP_AGAIN | VERIFY, POLL) & FD1791_NOT_FOUND);
    CHECK_EQ(run(bench, READ_ADDRESS, POLL), 0);
    CHECK_EQ(get(bench, FD1791_SECTOR), 22);
    CHECK(run(bench, RESTORE, POLL) & FD1791_TRACK_ZERO);
    CHECK_EQ(get(bench, FD1791_TRACK), 0);
    CHECK(bench->drives.stepping == 1 && bench->drives.in_use == 1);
}

TEST(fd1791_id_field_has_the_standard_crc)
{
    uint8_t bytes[FD1791_ID_BYTES];
    fd1791_id_field(&(Sector){.id = 1, .size_code = 2}, bytes);
    CHECK(!memcmp(bytes, "\0\0\1\2\xCA\x6F", sizeof bytes));
}

TEST(fd1791_writes_and_reads_several_sectors)
{
    Bench *bench = new_bench();
    uint8_t written[1024];
    random_fill(&(Random){1}, written, sizeof written);
    memcpy(bench->data, written, sizeof written);
    set(bench, FD1791_SECTOR, 8);
    CHECK_EQ(run(bench, WRITE | MULTIPLE, POLL), FD1791_NOT_FOUND);
    memset(bench->data, 0, sizeof written);
    set(bench, FD1791_SECTOR, 8);
    CHECK_EQ(run(bench, READ | MULTIPLE, POLL), FD1791_NOT_FOUND);
    CHECK(bench->moved == sizeof written && !memcmp(bench->data, written, sizeof written));
}

TEST(fd1791_reports_faults)
{
    Bench *bench = new_bench();
    spoil_sector(&bench->volume, 0, 0, 1, SECTOR_BAD_CRC);
    CHECK_EQ(run(bench, READ, POLL), FD1791_CRC_ERROR);
    CHECK_EQ(run(bench, WRITE | 1, POLL), 0);
    CHECK_EQ(run(bench, READ, POLL), FD1791_DELETED);
    CHECK(run(bench, READ, 100) & FD1791_LOST_DATA);
    CHECK_EQ(run(bench, READ | 0x0A, POLL), FD1791_NOT_FOUND); /* it wants side 1 */
}

TEST(fd1791_waits_for_a_disk)
{
    Bench *bench = new_bench();
    bench->drives.floppies[0] = NULL;
    CHECK_EQ(run(bench, READ, 1000), FD1791_BUSY);
    insert_volume(&bench->drives, 0, bench->volume);
    CHECK_EQ(run(bench, READ, POLL), 0);
    CHECK_EQ(bench->moved, 512);
    set(bench, FD1791_COMMAND, READ);
    set(bench, FD1791_COMMAND, ABORT);
    CHECK_EQ(get(bench, FD1791_STATUS), 0);
}

TEST(fd1791_formats_a_track_and_reads_it_whole)
{
    static const uint8_t fields[] = {0xF5, 0xF5, 0xF5, 0xFE, 0, 0, 77, 0, 0xF7, 0x4E, 0xF5, 0xF5, 0xF5, 0xFA};
    Bench *bench = new_bench();
    memset(bench->data, 0x4E, sizeof bench->data);
    memcpy(bench->data + 100, fields, sizeof fields);
    memset(bench->data + 100 + sizeof fields, 'x', 128);
    bench->data[100 + sizeof fields + 128] = FD1791_WRITE_CRC;
    CHECK_EQ(run(bench, WRITE_TRACK, POLL), 0);
    CHECK_EQ(bench->moved, FD1791_TRACK_BYTES - 2);
    CHECK_EQ(disk_track_sectors(bench->volume.disk, 0, 0), 1);
    set(bench, FD1791_SECTOR, 77);
    CHECK_EQ(run(bench, READ, POLL), 0);
    CHECK(bench->moved == 128 && bench->data[127] == 'x');
    CHECK_EQ(run(bench, READ_TRACK, POLL), 0);
    const uint8_t *id = bench->data + fd1791_id_position(0, 1);
    CHECK(!memcmp(id - 2, "\xA1\xFE\0\0\x4D\0", 6) && id[FD1791_ID_TO_DATA] == 'x');
}

TEST(fd1791_survives_random_accesses_and_its_state_always_loads)
{
    Random random = {1};
    Bench *bench = new_bench();
    uint8_t bytes[sizeof(Fd1791)];
    for (int round = 0; round < 20000; round++) {
        bench->now += random_below(&random, round % 50 ? 40 : SECOND);
        if (round % 400 == 0)
            fd1791_select(&bench->fdc, bench->now, (uint8_t)(random_below(&random, 3) / 2 * 4),
                          round % 3 == 0);
        set(bench, random_below(&random, 4), (uint8_t)random_below(&random, 256));
        fd1791_run(&bench->fdc, bench->now);
        State saver = state_saver(bytes, sizeof bytes), loader = state_loader(bytes, sizeof bytes);
        fd1791_state(&bench->fdc, &saver, bench->now);
        fd1791_state(&bench->fdc, &loader, bench->now);
        CHECK(!saver.error && !loader.error);
    }
}
