#include "core/chips/sasi.h"
#include "tests/support/disks.h"
#include "tests/support/test.h"

static const DiskFormat small_hard_disk = {
    .id = "test",
    .name = "Test",
    .cylinders = 20,
    .heads = 1,
    .sectors = 16,
    .sector_size = SASI_BLOCK_SIZE,
    .first_id = 1,
    .encoding = ENCODING_MFM,
    .fixed = true,
    .dpb = {.spt = 32, .bsh = 3, .blm = 7, .dsm = 79, .drm = 31, .al0 = 0x80}};

enum { BLOCKS = 320, FAILED = 0x02, SECOND = 0x20 };

static Drives drives;
static Sasi sasi;
static uint64_t now;
static uint8_t data[4 * SASI_BLOCK_SIZE];
static uint32_t moved;

static void set_up(void)
{
    drives.hard_disks[1] = make_volume(&small_hard_disk, NULL).disk;
    sasi_init(&sasi, &drives, 4000);
}

/* Goes through every phase, and returns the status. */
static uint8_t run(uint8_t opcode, uint8_t unit, uint32_t block, uint8_t count, uint8_t control)
{
    const uint8_t command[] = {opcode, unit, (uint8_t)(block >> 8), (uint8_t)block, count, control};
    sasi_select(&sasi, 1);
    for (size_t i = 0; i < sizeof command; i++) {
        CHECK_EQ(sasi_lines(&sasi), SASI_BSY | SASI_REQ | SASI_CD);
        sasi_write(&sasi, command[i], now);
    }
    for (moved = 0; !(sasi_lines(&sasi) & SASI_CD);) {
        if (!(sasi_lines(&sasi) & SASI_REQ))
            sasi_run(&sasi, now = sasi_next_event(&sasi));
        else if (sasi_lines(&sasi) & SASI_IO)
            data[moved++ % sizeof data] = sasi_read(&sasi, now);
        else
            sasi_write(&sasi, data[moved++ % sizeof data], now);
    }
    uint8_t status = sasi_read(&sasi, now);
    CHECK(sasi_lines(&sasi) & SASI_MSG);
    CHECK_EQ(sasi_read(&sasi, now), 0);
    CHECK_EQ(sasi_lines(&sasi), 0);
    return status;
}

static uint8_t sense(void)
{
    CHECK_EQ(run(0x03, 0, 0, 0, 0), 0);
    CHECK_EQ(moved, 4);
    return data[0];
}

TEST(sasi_writes_and_reads_blocks)
{
    set_up();
    uint8_t written[sizeof data], block[SASI_BLOCK_SIZE];
    random_fill(&(Random){1}, written, sizeof written);
    memcpy(data, written, sizeof data);
    CHECK_EQ(run(0x0A, SECOND, 300, 4, 0), SECOND);
    disk_read_block(drives.hard_disks[1], 301, block, sizeof block);
    CHECK(!memcmp(block, written + SASI_BLOCK_SIZE, sizeof block));
    memset(data, 0, sizeof data);
    CHECK_EQ(run(0x08, SECOND, 300, 4, 0), SECOND);
    CHECK(moved == sizeof data && !memcmp(data, written, sizeof data));
    run(0x08, SECOND, 0, 0, 0);
    CHECK_EQ(moved, 256 * SASI_BLOCK_SIZE);
}

TEST(sasi_reports_each_fault)
{
    sasi_init(&sasi, &drives, 4000);
    sasi_select(&sasi, 1);
    CHECK_EQ(sasi_lines(&sasi), 0);
    set_up();
    CHECK_EQ(run(0x00, 0, 0, 0, 0), FAILED);
    CHECK_EQ(sense(), 0x04);
    CHECK_EQ(run(0x08, SECOND, BLOCKS - 1, 2, 0), SECOND | FAILED);
    CHECK_EQ(moved, SASI_BLOCK_SIZE);
    CHECK_EQ(sense(), 0xA1);
    CHECK_EQ(data[2] << 8 | data[3], BLOCKS);
    CHECK_EQ(run(0x1F, SECOND, 0, 0, 0), SECOND | FAILED);
    CHECK_EQ(sense(), 0x20);
}

TEST(sasi_formats_a_track_or_the_rest_of_the_drive)
{
    set_up();
    memset(data, 0x42, sizeof data);
    run(0x0F, SECOND, 0, 0, 0);
    CHECK_EQ(run(0x04, SECOND, 64, 0, 0x20), SECOND);
    CHECK_EQ(run(0x06, SECOND, 100, 0, 0), SECOND);
    static const uint16_t found[][2] = {{63, 0xE5}, {64, 0x42}, {96, 0x6C}, {127, 0x6C}, {BLOCKS - 1, 0x42}};
    for (size_t i = 0; i < sizeof found / sizeof *found; i++) {
        run(0x08, SECOND, found[i][0], 1, 0);
        CHECK_EQ(data[SASI_BLOCK_SIZE - 1], found[i][1]);
    }
}

TEST(sasi_survives_random_traffic)
{
    set_up();
    Random random = {2};
    for (uint32_t i = 0; i < 100000; i++) {
        sasi_select(&sasi, 1);
        sasi_write(&sasi, (uint8_t)(random_below(&random, 2) ? SECOND : random_below(&random, 17)), now);
        sasi_read(&sasi, now);
        sasi_run(&sasi, now += 1000);
    }
    sasi_reset(&sasi);
    CHECK_EQ(run(0x00, SECOND, 0, 0, 0), SECOND);
}
