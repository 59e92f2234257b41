/* RUN8's disk functions, by their numbers in section 4.3 of the guide. */
#include "core/base/bytes.h"
#include "core/cpm/files.h"
#include "machines/vector4/formats.h"
#include "tests/vector4/guest.h"

enum { FCB = 0x1000, OTHER_FCB = 0x1100, DMA = 0x2000, RECORDS = 5 };

static uint16_t name_at(uint16_t fcb, const char *name)
{
    memset(remote_memory(fcb), 0, FCB_SIZE);
    memcpy(remote_memory(fcb + FCB_NAME), name, CPM_NAME_SIZE + CPM_TYPE_SIZE);
    return fcb;
}

/* DATA.BIN has five records, filled with 'a' to 'e'. It is left open at FCB. */
static void start(const char *options)
{
    uint8_t data[RECORDS * RECORD_SIZE];
    for (size_t i = 0; i < sizeof data; i++)
        data[i] = (uint8_t)('a' + i / RECORD_SIZE);
    remote_start((TestFile[]){{"DATA.BIN", data, sizeof data, 0},
                              {"A.TXT", "1", 0, 0},
                              {"B.TXT", "2", 0, 0},
                              {"C.TXT", "3", 0, 0},
                              {0}},
                 options);
    remote_bdos(26, DMA);
    CHECK(remote_bdos(15, name_at(FCB, "DATA    BIN")).hl < 4);
}

/* The last byte of each record in the buffer. */
static const char *buffer(void)
{
    char *text = test_alloc(RECORDS + 2);
    for (size_t i = 0; i <= RECORDS; i++)
        text[i] = (char)*remote_memory((uint16_t)(DMA + (i + 1) * RECORD_SIZE - 1));
    return text;
}

static void fill_buffer(const char *records)
{
    memset(remote_memory(DMA), 0, (size_t)(RECORDS + 1) * RECORD_SIZE);
    for (size_t i = 0; records[i]; i++)
        memset(remote_memory((uint16_t)(DMA + i * RECORD_SIZE)), records[i], RECORD_SIZE);
}

static uint16_t at_record(uint8_t function, uint16_t record)
{
    put_le16(remote_memory(FCB + FCB_RANDOM), record);
    uint16_t result = remote_bdos(function, FCB).hl;
    CHECK_EQ(get_le16(remote_memory(FCB + FCB_RANDOM)), record);
    return result;
}

static const char *file_records(void)
{
    fill_buffer("");
    remote_bdos(44, RECORDS + 1);
    at_record(33, 0);
    return buffer();
}

TEST(vector4_run8_13_14_24_25_28_29_32_37_drives_and_users)
{
    start("");
    CHECK_EQ(remote_bdos(14, 0).hl, 0);
    CHECK_EQ(remote_bdos(25, 0).a, 0);
    CHECK_EQ(remote_bdos(24, 0).hl, 1);
    remote_bdos(28, 0);
    CHECK_EQ(remote_bdos(29, 0).hl, 1);
    CHECK_EQ(remote_bdos(37, 1).a, 0);
    CHECK_EQ(remote_bdos(29, 0).hl | remote_bdos(24, 0).hl, 0);
    CHECK_EQ(remote_bdos(13, 0).a, 0);
    remote_bdos(20, FCB);
    CHECK_EQ(*remote_memory(0x80), 'a');
    remote_bdos(22, name_at(OTHER_FCB, "$$$     SUB"));
    CHECK_EQ(remote_bdos(13, 0).a, 0xFF);
    remote_bdos(32, 35);
    CHECK_EQ(remote_bdos(32, 0xFF).a, 3);
    CHECK_EQ(remote_bdos(15, FCB).hl, 0xFF);
}

TEST(vector4_run8_20_21_26_36_44_multi_sector_sequential)
{
    start("");
    CHECK_EQ(remote_bdos(44, 3).a, 0);
    CHECK_EQ(remote_bdos(44, 0).a, 0xFF);
    CHECK_EQ(remote_bdos(44, 17).a, 0xFF);
    CHECK_EQ(remote_bdos(20, FCB).hl, 0);
    CHECK_TEXT(buffer(), "abc");
    remote_bdos(36, FCB);
    CHECK_EQ(*remote_memory(FCB + FCB_RANDOM), 3);
    CHECK_EQ(remote_bdos(20, FCB).hl, 0x2001);
    CHECK_TEXT(buffer(), "dec");
    *remote_memory(FCB + FCB_CR) = 3;
    fill_buffer("xyz");
    CHECK_EQ(remote_bdos(21, FCB).hl, 0);
    CHECK_TEXT(file_records(), "abcxyz");
}

TEST(vector4_run8_16_33_34_35_40_multi_sector_random)
{
    start("");
    remote_bdos(44, 2);
    CHECK_EQ(at_record(33, 2), 0);
    CHECK_TEXT(buffer(), "cd");
    CHECK_EQ(at_record(33, 4), 0x1001);
    fill_buffer("xy");
    CHECK_EQ(at_record(34, 1), 0);
    CHECK_EQ(at_record(40, 20), 0);
    CHECK_EQ(at_record(34, 0xFFFF), 0x1006);
    CHECK_EQ(at_record(33, 19), 0);
    CHECK(*remote_memory(DMA) == 0 && *remote_memory(DMA + RECORD_SIZE) == 'x');
    CHECK(remote_bdos(16, FCB).hl < 4);
    CHECK(!strncmp(file_records(), "axyde", RECORDS));
    CHECK_EQ(remote_bdos(35, name_at(OTHER_FCB, "A       TXT")).hl, 0);
    CHECK_EQ(*remote_memory(OTHER_FCB + FCB_RANDOM), 1);
    CHECK_EQ(remote_bdos(35, name_at(OTHER_FCB, "NONE    TXT")).hl, 0xFF);
}

TEST(vector4_run8_41_test_and_write)
{
    start("");
    remote_bdos(44, 2);
    fill_buffer("bdxy");
    CHECK_EQ(at_record(41, 1), 7);
    CHECK_TEXT(file_records(), "abcde");
    remote_bdos(44, 2);
    fill_buffer("bcxy");
    CHECK_EQ(at_record(41, 1), 0x2000);
    CHECK_TEXT(file_records(), "axyde");
}

TEST(vector4_run8_17_18_19_a_search_keeps_its_place)
{
    start("");
    char found[8] = "";
    size_t count = 0;
    for (uint8_t place = remote_bdos(17, name_at(FCB, "????????TXT")).a; place != 0xFF && count < 7;
         place = remote_bdos(18, 0).a) {
        const char *name = (const char *)remote_memory((uint16_t)(DMA + place * CPM_ENTRY_SIZE + FCB_NAME));
        found[count++] = name[0];
        CHECK_EQ(remote_bdos(19, name_at(OTHER_FCB, name)).hl, 0);
    }
    CHECK_TEXT(found, "ABC");
    CHECK_EQ(remote_bdos(17, FCB).hl, 0xFF);
}

static uint16_t rename_file(const char *from, const char *to)
{
    name_at(FCB, from);
    memcpy(remote_memory(FCB + FCB_NEW_NAME + FCB_NAME), to, CPM_NAME_SIZE + CPM_TYPE_SIZE);
    return remote_bdos(23, FCB).hl;
}

TEST(vector4_run8_15_22_23_30_logical_errors)
{
    start("");
    for (const char *function = "\x0F\x16\x1E\x23"; *function; function++)
        CHECK_EQ(remote_bdos((uint8_t)*function, name_at(FCB, "?       TXT")).hl, 0x09FF);
    CHECK_EQ(remote_bdos(22, name_at(FCB, "A       TXT")).hl, 0x08FF);
    CHECK(remote_bdos(22, name_at(FCB, "NEW     TXT")).hl < 4);
    CHECK_EQ(rename_file("NEW     TXT", "A       TXT"), 0x08FF);
    CHECK_EQ(rename_file("NEW     TXT", "?       TXT"), 0x09FF);
    CHECK_EQ(rename_file("NEW     TXT", "OLD     TXT"), 0);
    CHECK_EQ(rename_file("NEW     TXT", "ODD     TXT"), 0xFF);
    CHECK(remote_bdos(30, name_at(FCB, "OLD     \xD4XT")).hl < 4);
    remote_bdos(45, 0xFF);
    CHECK_EQ(remote_bdos(19, FCB).hl, 0x03FF);
}

TEST(vector4_run8_45_225_226_227_error_modes)
{
    start("");
    remote_bdos(227, 0xFF);
    remote_bdos(45, 0xFF);
    CHECK_EQ(remote_bdos(14, 15).hl, 0x04FF);
    CHECK_EQ(remote_bdos(225, 0).hl, 4);
    CHECK_EQ(remote_bdos(25, 0).a, 0);
    CHECK_EQ(remote_bdos(225, 0).hl, 0);
    RIG_CHECK(!rig_shows("Err"));

    remote_bdos(28, 0);
    remote_bdos(45, 0xFE);
    remote_begin(21, FCB);
    rig_wait("Bdos Err On A: R/O");
    CHECK(!remote_returned());
    rig_type(" ");
    CHECK_EQ(remote_finish().hl, 0x02FF);
    CHECK_EQ(remote_bdos(225, 0).hl, 2);

    remote_bdos(226, 0);
    CHECK_EQ(remote_bdos(21, FCB).hl, 0x02FF);
    remote_bdos(226, 0xFF);
    remote_begin(14, 15);
    rig_wait("Bdos Err On P: Select");
    rig_type(" ");
    rig_wait("Select\nA>");
}

TEST(vector4_run8_a_bad_sector_is_returned_ignored_or_handled)
{
    static const uint8_t handler[] = {0x21, 0x34, 0x12, 0xC9}; /* ld hl,1234h / ret */
    enum { HANDLER = 0x3000, BAD_RECORD = 98, CYLINDER = 7, SECTOR = 5 };
    Volume volume = make_volume(&vector4_format_ds, (TestFile[]){remote_file(), {0}});
    spoil_sector(&volume, CYLINDER, 0, SECTOR, SECTOR_BAD_CRC);
    rig_start(write_imd_image("bad.imd", &volume), "machine=vector4");
    rig_wait("A>");
    remote_run("REMOTE");
    remote_bdos(26, DMA);
    remote_bdos(44, 4);
    remote_bdos(45, 0xFF);
    CHECK_EQ(remote_bdos(248, BAD_RECORD - 1).hl, 0x11FF);
    CHECK_EQ(remote_bdos(225, 0).hl, DISK_BAD_CRC << 8 | 1);
    remote_bdos(45, 0);
    remote_begin(248, BAD_RECORD + 1);
    rig_wait("Bad Sector");
    rig_type(" ");
    CHECK_EQ(remote_finish().hl, 0);
    memcpy(remote_memory(HANDLER), handler, sizeof handler);
    put_le16(remote_memory(remote_peek(6) + 3), HANDLER);
    CHECK_EQ(remote_bdos(248, BAD_RECORD).hl, 0x1234);
}

TEST(vector4_run8_27_31_46_tables_through_the_window)
{
    start("");
    uint16_t dpb = remote_bdos(31, 0).hl, allocation = remote_bdos(27, 0).hl;
    CHECK_EQ(remote_peek(dpb), 32);
    CHECK_EQ(remote_peek(dpb + 5), 299);
    CHECK_EQ(remote_peek(allocation), 0x00FE);
    CHECK_EQ(remote_bdos(46, 0).hl, 0);
    CHECK_EQ(get_le32(remote_memory(DMA)), (300 - 7) * 16);
    remote_bdos(22, name_at(FCB, "NEW     BIN"));
    remote_bdos(21, FCB);
    CHECK_EQ(remote_peek(allocation), 0x00FF);
    remote_bdos(45, 0xFF);
    CHECK_EQ(remote_bdos(46, 15).hl, 0x04FF);
}

TEST(vector4_run8_248_249_actual_records)
{
    enum { DATA_RECORD = 3 * 16 };
    start("");
    CHECK_EQ(remote_bdos(248, 0).hl, 0);
    CHECK(!memcmp(remote_memory(DMA + 1), "REMOTE  COM", 11));
    remote_bdos(44, 2);
    fill_buffer("xy");
    CHECK_EQ(remote_bdos(249, DATA_RECORD + 1).hl, 0xFF);
    CHECK_EQ(remote_bdos(249, 300 * 16 - 1).hl, 0x1006);
    CHECK_TEXT(file_records(), "axyde");
}

TEST(vector4_run8_224_write_protection)
{
    start("");
    remote_bdos(28, 0);
    CHECK_EQ(remote_bdos(224, 0).a, 0);
    start("write_protect=enabled");
    CHECK_EQ(remote_bdos(224, 0).a, 1);
}

TEST(vector4_run8_bios_disk_entries)
{
    start("");
    CHECK_EQ(remote_bios(BIOS_SELDSK, 15, 0).hl, 0);
    uint16_t dph = remote_bios(BIOS_SELDSK, 0, 0).hl;
    remote_bios(BIOS_HOME, 0, 0);
    remote_bios(BIOS_SETTRK, remote_peek(remote_peek(dph + 10) + 13) + 1, 0);
    remote_bios(BIOS_SETSEC, remote_bios(BIOS_SECTRAN, 18, remote_peek(dph)).hl, 0);
    remote_bios(BIOS_SETDMA, DMA, 0);
    CHECK_EQ(remote_bios(BIOS_READ, 0, 0).a, 0);
    CHECK_TEXT(buffer(), "c");
    fill_buffer("x");
    CHECK_EQ(remote_bios(BIOS_WRITE, 0, 0).a, 0);
    CHECK_TEXT(file_records(), "abxde");
}
