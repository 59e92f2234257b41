/* Disks under the DD-CBIOS: the status line's figures, mixed formats, errors, and FORMAT. */
#include "core/base/bytes.h"
#include "machines/elzet80/formats.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

static const TestFile note[] = {{"NOTE.TXT", "Kept on disk\r\n\x1A", 0, 0}, {0}};

/* A set of disks, one in each drive. The list ends with NULL. */
static void start_with(const DiskFormat *const *formats, const char *options)
{
    const char *playlist = "";
    for (size_t i = 0; formats[i]; i++) {
        Volume volume = make_volume(formats[i], note);
        playlist = test_format("%s%s\n", playlist, write_imd_image(test_format("disk%zu.imd", i), &volume));
    }
    rig_start(write_text("set.m3u", playlist), options);
    rig_wait("A>");
}

static void start_with_volume(const Volume *volume, const char *options)
{
    rig_start(write_imd_image("disk.imd", volume), options);
    rig_wait("A>");
}

static const char *drives_shown(void)
{
    rig_run(40);
    char *text = test_format("%.64s", rig_row(24));
    for (size_t end = strlen(text); end && text[end - 1] == ' ';)
        text[--end] = '\0';
    return text;
}

static Volume saved_disk(const char *pattern, const DiskFormat *format)
{
    rig_stop();
    const char *path = find_save(RIG_SAVES, pattern);
    CHECK(path);
    return read_image(path, format);
}

TEST(elzet80_formats_select_the_machine_and_count_their_directories)
{
    static const struct {
        const DiskFormat *format;
        const char *shown;
    } cases[] = {
        {&elzet_format_8_ss, "A:          0006k"},        {&elzet_format_8_ds, "A:          0010k"},
        {&elzet_format_5_ds, "A:          0006k"},        {&elzet_format_5_ss, "A:          0006k"},
        {&elzet_format_5_ss_64, "A:          0004k"},     {&elzet_format_5_ss_1k, "A:          0003k"},
        {&elzet_format_5_ss_1k_128, "A:          0005k"}, {&elzet_format_8_ds_128, "A:          0006k"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        Volume volume = make_volume(cases[i].format, note);
        start_with_volume(&volume, NULL);
        rig_command("type note.txt", "Kept on disk");
        CHECK_TEXT(drives_shown(), cases[i].shown);
    }
}

TEST(elzet80_status_line_follows_the_drives)
{
    start_with((const DiskFormat *[]){&elzet_format_8_ds, &elzet_format_8_ss, &format_ibm_3740,
                                      &elzet_format_8_ss, NULL},
               NULL);
    rig_type("SAVE 0 WORDSTAR.-03\r"); /* the manual's example */
    CHECK_TEXT(drives_shown(), "A: WORDSTAR 0010k");
    rig_type("save 9 c:asm.-\r");
    CHECK_TEXT(drives_shown(), "A: WORDSTAR 0010k  C: ASM      0006k");
    rig_type("dir b:\r");
    CHECK_TEXT(drives_shown(), "A: WORDSTAR 0010k  B:          0006k  C: ASM      0006k");
    rig_type("d:\r");
    CHECK_TEXT(drives_shown(), "A: 0010k  B: 0006k  C: 0006k  D: 0006k");
    rig_type("\3");
    CHECK_TEXT(drives_shown(), "D:          0006k");
    rig_type("dir a:\r");
    CHECK_TEXT(drives_shown(), "A: WORDSTAR 0010k  D:          0006k");
}

TEST(elzet80_warm_start_picks_up_another_format)
{
    start_with((const DiskFormat *[]){&elzet_format_8_ds, &format_ibm_3740, NULL}, NULL);
    rig_swap_disk(1);
    rig_type("\3");
    rig_command("type note.txt", "Kept on disk");
    CHECK_TEXT(drives_shown(), "A:          0003k");
}

static void start_with_bad_sector(uint8_t flags, const char *message)
{
    Volume volume = make_volume(&elzet_format_8_ss, note);
    spoil_sector(&volume, 2, 0, 5, flags);
    start_with_volume(&volume, NULL);
    rig_command("type note.txt", message);
}

TEST(elzet80_crc_error_is_retried_or_ignored)
{
    start_with_bad_sector(SECTOR_BAD_CRC, "Read error on A: CRC error, track 2 sector 5");
    rig_type("x");
    RIG_CHECK(!rig_shows("Kept") && !rig_shows("gives up\n\nRead error"));
    rig_type("\1");
    rig_wait("gives up\n\nRead error on A: CRC error");
    rig_type("\r");
    rig_wait("Kept on disk");
}

TEST(elzet80_return_passes_over_a_whole_sector_once)
{
    const char *text = test_format("%1000s<end>\x1A", "");
    Volume volume = make_volume(&elzet_format_8_ss, (TestFile[]){{"LONG.TXT", text, 0, 0}, {0}});
    spoil_sector(&volume, 2, 0, 2, SECTOR_BAD_CRC);
    spoil_sector(&volume, 2, 0, 5, SECTOR_BAD_CRC);
    rig_start(write_imd_image("disk.imd", &volume), NULL);
    rig_wait("track 2 sector 2");
    rig_command("", "A>");
    for (uint32_t round = 0; round < 2; round++) {
        rig_command("type long.txt", "sector 5\n^A tries again, RETURN goes on, ^C gives up\n\n");
        rig_command("", "<end>\nA>\n");
    }
}

TEST(elzet80_missing_sector_is_given_up)
{
    start_with_bad_sector(SECTOR_ABSENT, "Read error on A: record not found (RNF), track 2 sector 5");
    rig_type("\3");
    rig_wait("gives up\n\nA>");
}

TEST(elzet80_write_protection_is_reported_and_can_be_lifted)
{
    Volume volume = make_volume(&elzet_format_8_ss, note);
    start_with_volume(&volume, "write_protect=enabled");
    rig_command("save 1 new.bin", "Write error on A: disk is write-protected, track 2 sector 1");
    rig_set("write_protect=disabled");
    rig_type("\1");
    rig_command("dir", "NEW      BIN");
}

TEST(elzet80_empty_drive_is_not_ready)
{
    start_with((const DiskFormat *[]){&elzet_format_8_ss, NULL}, "second_drive=empty");
    rig_command("dir b:", "error on B: drive not ready, track");
    rig_type("\3");
    rig_command("format b: 1,0-76,1-8,1024,2,d", "press RETURN");
    rig_command("", "Drive not ready");
}

TEST(elzet80_format_offers_formats_in_turn)
{
    start_with((const DiskFormat *[]){&elzet_format_8_ds, &elzet_format_8_ds, NULL}, "speed=16x");
    rig_command("format b:", "8-inch double-sided: 77 tracks of 8 x 1024");
    rig_command("", "8-inch single-sided");
    rig_command("", "26 x 128");
    rig_command("fv", "Formatted and verified");
    rig_command("pip b:new.txt=note.txt", "A>");
    rig_command("dir b:", "B: NEW      TXT\n");
    CHECK_TEXT(drives_shown(), "A:          0010k  B:          0003k");
    Volume saved = saved_disk("*disk1*", &format_ibm_3740);
    CHECK(volume_file(&saved, 0, "NEW.TXT").bytes && !volume_file(&saved, 0, "NOTE.TXT").bytes);
}

static const char *sector_order(const Disk *disk, uint32_t cylinder, uint32_t head)
{
    const char *order = "";
    Sector sector;
    for (uint32_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++)
        order = test_format("%s%u ", order, sector.id);
    return order;
}

TEST(elzet80_format_takes_the_manuals_command_line)
{
    start_with((const DiskFormat *[]){&elzet_format_8_ds, &elzet_format_8_ds, &format_ibm_3740, NULL},
               "speed=16x");
    rig_command("format c: 1,0-76,1-8,1024,2,d,v", "in C: and press RETURN");
    rig_command("", "Formatted and verified");
    rig_command("dir c:", "NO FILE");
    CHECK_TEXT(drives_shown(), "A:          0010k  C:          0004k");
    CHECK_TEXT(sector_order(saved_disk("*disk2*", &elzet_format_8_ss).disk, 76, 0), "1 5 2 6 3 7 4 8 ");
}

TEST(elzet80_format_counts_sectors_on_one_side_or_on_both)
{
    static const char *const sectors[] = {"1-8", "1-16"};
    for (size_t i = 0; i < COUNT(sectors); i++) {
        start_with((const DiskFormat *[]){&elzet_format_8_ss, NULL}, "speed=16x second_drive=blank");
        rig_command(test_format("format b: 2,0-76,%s,1024,1,d,v\r", sectors[i]), "Formatted and verified");
        rig_command("stat b:dsk:", "1200: Kilobyte");
    }
}

TEST(elzet80_format_of_some_tracks_leaves_the_rest)
{
    start_with((const DiskFormat *[]){&elzet_format_8_ds, NULL}, NULL);
    rig_command("format a: 2,70-71,1-4,512,1,s", "press RETURN");
    rig_command("", "Insert a system disk in A:");
    rig_type("\r");
    rig_command("type note.txt", "Kept on disk");
    Volume saved = saved_disk("*disk0*", &elzet_format_8_ds);
    CHECK_TEXT(sector_order(saved.disk, 71, 1), "5 6 7 8 ");
    CHECK_EQ(disk_track_sectors(saved.disk, 72, 1), 8);
}

TEST(elzet80_foreign_layout_is_a_wrong_format)
{
    start_with((const DiskFormat *[]){&elzet_format_8_ss, &elzet_format_8_ss, NULL}, "speed=16x");
    rig_command("format b: 1,0-76,1-15,256,1,s", "press RETURN");
    rig_command("", "Formatted");
    rig_command("dir b:", "error on B: wrong disk format, track");
}

TEST(elzet80_format_refuses_what_cannot_be)
{
    static const char *const cases[][2] = {
        {"", "Usage"},
        {"a: 1,0-76,1-8,1024,2,x", "Usage"},
        {"p:", "no such drive"},
        {"a: 3,0-76,1-8,1024,2,d", "1 or 2 sides"},
        {"a: 1,0-80,1-8,1024,2,d", "Tracks run"},
        {"a: 1,0-76,0-7,1024,2,d", "Sectors run"},
        {"a: 1,0-76,1-8,1000,2,d", "128, 256"},
        {"a: 1,0-76,1-8,1024,2,s", "do not fit"},
        {"a: 2,0-76,1-32,1024,2,d", "do not fit"},
        {"a: 1,0-76,1-8,1024,2,d\r\3", "Nothing was formatted"},
    };
    start_with((const DiskFormat *[]){&elzet_format_8_ss, NULL}, NULL);
    for (size_t i = 0; i < COUNT(cases); i++)
        rig_command(test_format("format %s", cases[i][0]), cases[i][1]);
    rig_command("type note.txt", "Kept on disk");
}

TEST(elzet80_format_spares_loose_files)
{
    rig_start(write_zip("files.zip", note), "machine=elzet80");
    rig_command("format a:", "F erases A:");
    rig_command("f", "not a floppy");
    rig_command("type note.txt", "Kept on disk");
}
