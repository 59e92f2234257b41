#include "core/chips/upd765.h"
#include "core/disk/disk_store.h"
#include "tests/support/disks.h"
#include "tests/support/test.h"

static const DiskFormat floppy = {.id = "test",
                                  .name = "Test",
                                  .cylinders = 40,
                                  .heads = 2,
                                  .sectors = 4,
                                  .sector_size = 256,
                                  .first_id = 1,
                                  .encoding = ENCODING_MFM,
                                  .dpb = {.spt = 8, .bsh = 3, .blm = 7, .dsm = 79, .drm = 31, .al0 = 0x80}};

enum { MS = 4000, SIZE = 256, NO_COUNT = 0 };
enum { READ = 0x46, WRITE = 0x45, READ_DELETED = 0x4C, WRITE_DELETED = 0x49, SKIP = 0x20, BOTH_SIDES = 0x80 };

static Drives drives;
static Volume volume;
static Upd765 fdc;
static uint64_t now;
static uint8_t data[8 * SIZE];
static uint32_t moved;

static void send(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        CHECK_EQ(upd765_status(&fdc) & (UPD765_REQUEST | UPD765_TO_CPU), UPD765_REQUEST);
        upd765_write(&fdc, bytes[i], now);
    }
}

#define SEND(...) send((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static const char *result(void)
{
    const char *text = "";
    while (upd765_status(&fdc) & UPD765_TO_CPU)
        text = test_format("%s%s%02X", text, *text ? " " : "", upd765_read(&fdc, now));
    return text;
}

static void pass_time(void)
{
    now = upd765_next_event(&fdc);
    CHECK(now != UPD765_NEVER);
    upd765_run(&fdc, now);
}

/* Acts as a DMA controller set for `count` bytes, until the interrupt. */
static void serve(uint32_t count)
{
    for (moved = 0; !upd765_interrupt(&fdc);) {
        if (!upd765_requests_dma(&fdc)) {
            pass_time();
            continue;
        }
        data[moved] = upd765_acknowledge(&fdc, data[moved], now);
        if (++moved == count)
            upd765_terminal_count(&fdc, now);
    }
}

static const char *transfer(uint8_t opcode, uint8_t cylinder, uint8_t id, uint32_t count)
{
    SEND(opcode, 0, cylinder, 0, id, 1, 4, 14, 1);
    serve(count);
    return result();
}

static const char *sense(void)
{
    serve(NO_COUNT);
    SEND(0x08);
    return result();
}

static void set_up(void)
{
    volume = make_volume(&floppy, NULL);
    insert_volume(&drives, 0, volume);
    upd765_init(&fdc, &drives, MS);
    fdc.turning = 0x0F;
    CHECK_EQ(upd765_status(&fdc), 0);
    upd765_set_reset(&fdc, false, now);
    CHECK_TEXT(sense(), "C0 00");
    SEND(0x03, 0xD0, 0x0A);
}

TEST(upd765_seeks_and_senses)
{
    set_up();
    SEND(0x08);
    CHECK_TEXT(result(), "C1 00");
    SEND(0x04, 0x04);
    CHECK_TEXT(result(), "3C");
    SEND(0x0F, 0, 79, 0x0F, 2, 5);
    CHECK_EQ(upd765_status(&fdc), UPD765_REQUEST | 0x05);
    CHECK_EQ(drives.stepping, 0x05);
    CHECK_TEXT(sense(), "20 4F");
    CHECK_TEXT(sense(), "22 05");
    SEND(0x07, 0);
    CHECK_TEXT(sense(), "70 00");
    SEND(0x07, 0);
    CHECK_TEXT(sense(), "20 00");
    SEND(0x08);
    CHECK_TEXT(result(), "80");
    SEND(0x1F);
    CHECK_TEXT(result(), "80");
}

TEST(upd765_result_ids_follow_the_data_sheet)
{
    set_up();
    CHECK_TEXT(transfer(READ, 0, 1, SIZE), "00 00 00 00 00 02 01");
    CHECK_TEXT(transfer(READ, 0, 3, 2 * SIZE), "00 00 00 01 00 01 01");
    CHECK_TEXT(transfer(READ, 0, 3, NO_COUNT), "40 80 00 01 00 01 01");
    CHECK_TEXT(transfer(READ | BOTH_SIDES, 0, 4, SIZE), "04 00 00 00 01 01 01");
    CHECK_TEXT(transfer(READ | BOTH_SIDES, 0, 4, 5 * SIZE), "04 00 00 01 00 01 01");
    CHECK_TEXT(transfer(READ, 0, 9, SIZE), "40 04 00 00 00 09 01");
    CHECK_TEXT(transfer(READ, 7, 1, SIZE), "40 04 10 07 00 01 01");
    CHECK_TEXT(transfer(0x06, 0, 1, SIZE), "40 01 00 00 00 01 01");
}

TEST(upd765_reads_a_protected_disk_but_does_not_write_it)
{
    set_up();
    volume.disk->write_protected = true;
    CHECK_TEXT(transfer(WRITE, 0, 1, SIZE), "40 02 00 00 00 01 01");
    CHECK_TEXT(transfer(READ, 0, 1, SIZE), "00 00 00 00 00 02 01");
    CHECK_EQ(data[0], 0xE5);
}

TEST(upd765_pads_a_short_write_with_zeros)
{
    set_up();
    memset(data, 0x77, sizeof data);
    CHECK_TEXT(transfer(WRITE, 0, 2, SIZE + 1), "00 00 00 00 00 04 01");
    transfer(READ, 0, 1, 4 * SIZE);
    CHECK(data[SIZE - 1] == 0xE5 && data[SIZE] == 0x77 && data[2 * SIZE] == 0x77);
    CHECK(data[2 * SIZE + 1] == 0 && data[3 * SIZE] == 0xE5);
}

TEST(upd765_deleted_and_damaged_sectors)
{
    set_up();
    transfer(WRITE_DELETED, 0, 2, SIZE);
    CHECK_TEXT(transfer(READ, 0, 1, 4 * SIZE), "40 00 40 00 00 02 01");
    CHECK_EQ(moved, 2 * SIZE);
    CHECK_TEXT(transfer(READ | SKIP, 0, 1, 2 * SIZE), "00 00 40 00 00 04 01");
    CHECK_TEXT(transfer(READ_DELETED, 0, 2, SIZE), "00 00 00 00 00 03 01");
    spoil_sector(&volume, 0, 0, 3, SECTOR_BAD_CRC);
    CHECK_TEXT(transfer(READ, 0, 3, 2 * SIZE), "40 20 20 00 00 03 01");
    CHECK_EQ(moved, SIZE);
    CHECK_TEXT(transfer(0x42, 0, 1, 4 * SIZE), "40 20 20 01 00 01 01");
    CHECK_EQ(moved, 4 * SIZE);
    spoil_sector(&volume, 0, 0, 4, SECTOR_NO_DATA);
    CHECK_TEXT(transfer(READ, 0, 4, SIZE), "40 01 01 00 00 04 01");
}

TEST(upd765_formats_and_reads_ids)
{
    set_up();
    memcpy(data, (uint8_t[]){5, 0, 9, 2, 5, 0, 3, 2}, 8);
    SEND(0x4D, 0, 2, 2, 14, 0x5A);
    serve(8);
    CHECK(!strncmp(result(), "00 00 00", 8));
    for (uint32_t i = 0; i < 3; i++) {
        SEND(0x4A, 0);
        serve(NO_COUNT);
        CHECK_TEXT(result(), i % 2 ? "00 00 00 05 00 09 02" : "00 00 00 05 00 03 02");
    }
    SEND(READ, 0, 5, 0, 3, 2, 3, 14, 0xFF);
    serve(NO_COUNT);
    CHECK(moved == 512 && data[511] == 0x5A);
}

TEST(upd765_scans)
{
    set_up();
    memset(data, 0x10, sizeof data);
    transfer(WRITE, 0, 3, SIZE);
    data[2 * SIZE + 5] = 0xFF;
    CHECK_TEXT(transfer(0x51, 0, 1, NO_COUNT), "00 00 08 00 00 03 01");
    memset(data, 0x20, sizeof data);
    CHECK_TEXT(transfer(0x51, 0, 1, NO_COUNT), "00 00 04 01 00 01 01");
    CHECK_TEXT(transfer(0x59, 0, 1, NO_COUNT), "00 00 00 00 00 03 01");
    CHECK_TEXT(transfer(0x5D, 0, 3, NO_COUNT), "00 00 00 00 00 04 01");
}

TEST(upd765_works_without_dma_and_overruns)
{
    set_up();
    SEND(0x03, 0xD0, 0x0B, READ, 0, 0, 0, 1, 1, 4, 14, 0xFF);
    pass_time();
    CHECK(upd765_interrupt(&fdc) && !upd765_requests_dma(&fdc));
    CHECK_EQ(upd765_status(&fdc), 0xF0);
    CHECK_EQ(upd765_read(&fdc, now), 0xE5);
    pass_time();
    CHECK_TEXT(result(), "40 10 00 00 00 01 01");
}

TEST(upd765_waits_for_a_disk_that_turns)
{
    set_up();
    fdc.turning = 0;
    SEND(READ, 0, 0, 0, 1, 1, 4, 14, 0xFF);
    for (uint32_t i = 0; i < 10; i++)
        pass_time();
    CHECK(!upd765_interrupt(&fdc) && !upd765_requests_dma(&fdc));
    fdc.turning = 1;
    serve(SIZE);
    CHECK_TEXT(result(), "00 00 00 00 00 02 01");
}

TEST(upd765_reads_a_40_track_disk_with_double_steps)
{
    set_up();
    SEND(0x0F, 0, 6);
    sense();
    CHECK_TEXT(transfer(READ, 6, 1, SIZE), "00 00 00 06 00 02 01");
    CHECK_TEXT(transfer(READ, 3, 1, SIZE), "00 00 00 03 00 02 01");
}

TEST(upd765_real_timing_follows_steps_and_turns)
{
    set_up();
    fdc.real_timing = true;
    uint64_t began = now;
    SEND(0x0F, 0, 10);
    sense();
    CHECK_EQ((now - began) / MS, 60);
    transfer(READ, 10, 1, SIZE);
    began = now;
    transfer(READ, 10, 2, 2 * SIZE);
    CHECK_EQ((now - began) / MS, 100);
    transfer(READ, 10, 3, SIZE);
    CHECK_EQ((now - began) / MS, 300);
}

TEST(upd765_survives_random_traffic)
{
    set_up();
    Random random = {3};
    for (uint32_t i = 0; i < 200000; i++) {
        uint8_t byte = (uint8_t)random_below(&random, random_below(&random, 4) ? 2 : 256);
        upd765_write(&fdc, byte, now);
        upd765_acknowledge(&fdc, byte, now);
        upd765_read(&fdc, now);
        upd765_run(&fdc, now += random_below(&random, MS));
        upd765_set_reset(&fdc, !random_below(&random, 500), now);
    }
    upd765_set_reset(&fdc, true, now);
    upd765_set_reset(&fdc, false, now);
    CHECK_TEXT(sense(), "C0 00");
}
