/* The built-in UTIL. */
#include "core/cpm/files.h"
#include "core/disk/layout.h"
#include "machines/p2000c/formats.h"
#include "tests/support/drive_pair.h"

#define P2000C "machine=p2000c speed=8x"

TEST(p2000c_util_formats_the_listed_drives_as_they_are_arranged)
{
    Volume a = pair_volume(&p2c_format_160k, 1, false), b = pair_volume(&p2c_format_640k, 2, false);
    pair_start(&a, &b, NULL, P2000C);
    rig_command("UTIL", "1 - FORMAT FLOPPY DISK");
    rig_type("41133");
    rig_type("1312\r");
    rig_wait("Drive(s) to format (1 to 4): 1 2\n\nWARNING");
    play_through_states(" ", "DRIVE - 1   TRACK - 39   Ready: 1\nDRIVE - 2   TRACK - 39   Ready: 2");
    Volume first = pair_saved('A', &p2c_format_160k), second = pair_saved('B', &p2c_format_160k);
    CHECK(is_blank(&first) && is_blank(&second));
}

TEST(p2000c_util_escapes_from_every_warning_with_nothing_written)
{
    Volume a = pair_volume(&p2c_format_640k, 1, false), b = pair_volume(&p2c_format_640k, 2, false);
    pair_start(&a, &b, NULL, P2000C);
    rig_type("UTIL\r12\r\033"
             "12\r0"
             "312y1\033"
             "21");
    rig_wait("There is no such hard disk");
    rig_type(" 311y1 ");
    rig_wait("must be two drives");
    rig_type(" 0");
    rig_command("DIR B:", "LARGE    BIN");
    CHECK(!pair_saved('A', a.format).disk && !pair_saved('B', b.format).disk);
}

TEST(p2000c_util_copies_a_disk_of_the_same_kind_track_by_track)
{
    Volume a = pair_volume(&p2c_format_640k, 1, true), b = pair_volume(&p2c_format_640k, 2, false);
    pair_start(&a, &b, NULL, P2000C);
    rig_type("UTIL\r312y1");
    rig_wait("WARNING : Destination disk will be DELETED!");
    play_through_states(" ", "TRACK - 159\nNext copy");
    Volume saved = pair_saved('B', b.format);
    CHECK(same_system(&saved, &a) && same_files(&saved, &a));
}

static uint8_t *entry_of(const Volume *volume, const char *name, uint8_t *record, uint32_t *number)
{
    for (*number = 0; *number < 16; ++*number) {
        CHECK(volume_read_area(volume, *number, record) == DISK_OK);
        for (uint8_t *entry = record; entry < record + RECORD_SIZE; entry += CPM_ENTRY_SIZE)
            if (entry[0] != CPM_EMPTY_ENTRY && memcmp(entry + FCB_NAME, name, CPM_NAME_SIZE) == 0)
                return entry;
    }
    FAIL("no %s", name);
}

TEST(p2000c_util_copies_a_smaller_disk_file_by_file_with_users_attributes_and_holes)
{
    enum { FAR_EXTENT = 20 };
    Volume a = pair_volume(&p2c_format_160k, 1, false), b = pair_volume(&p2c_format_640k, 2, true);
    uint8_t record[RECORD_SIZE];
    uint32_t number = 0;
    uint8_t *entry = entry_of(&a, "SMALL   ", record, &number);
    entry[FCB_READ_ONLY] |= CPM_ATTRIBUTE;
    entry[FCB_EX] = FAR_EXTENT;
    volume_write_area(&a, number, record);
    pair_start(&a, &b, NULL, P2000C);
    rig_type("UTIL\r312y21");
    play_through_states(" ", "Next copy");
    rig_type("n0");
    rig_command("STAT B:SMALL.BIN $S", " 2561 ");
    RIG_CHECK(rig_shows(" 4k ") && rig_shows("R/O B:SMALL.BIN"));
    Volume saved = pair_saved('B', b.format);
    CHECK(memcmp(volume_file(&saved, 3, "THIRD.BIN").bytes, volume_file(&a, 3, "THIRD.BIN").bytes, 4096) ==
          0);
    CHECK(memcmp(volume_file(&saved, 0, "LARGE.BIN").bytes, volume_file(&a, 0, "LARGE.BIN").bytes, 40064) ==
          0);
}

TEST(p2000c_util_says_when_loose_files_do_not_fit_and_never_erases_them)
{
    enum { SIZE = 700000 };
    rig_start(
        write_zip("files.zip",
                  (const TestFile[]){{"A.TXT", "a", 0, 0}, {"BIG.BIN", test_alloc(SIZE), SIZE, 0}, {0}}),
        P2000C " second_drive=blank");
    rig_wait("A>");
    rig_type("UTIL\r11\r ");
    rig_wait("This drive is not a floppy disk");
    rig_type(" 321n1 ");
    rig_wait("This drive is not a floppy disk");
    rig_type(" 312n1 ");
    rig_wait("The files do not all fit");
    rig_type(" 0");
    rig_command("DIR B:", "B: A        TXT\nA>");
    rig_command("DIR", "BIG      BIN");
}

TEST(p2000c_util_formats_both_volumes_of_a_hard_disk)
{
    Volume disk = pair_volume(&p2c_format_hd_2_8, 1, false);
    rig_start(write_raw_image("hard.img", &disk), P2000C " system=builtin hard_disk_format=p2000c-hd-2-8");
    rig_wait("A>");
    rig_command("PIP B:=SMALL.BIN", "\nA>");
    rig_type("UTIL\r21 ");
    rig_wait("TRACK - 2559\n\nFormatting complete");
    rig_type(" 0");
    rig_command("DIR", "NO FILE");
    rig_command("DIR B:", "NO FILE");
}
