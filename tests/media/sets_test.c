#include "core/base/bytes.h"
#include "core/disk/layout.h"
#include "tests/media/fixture.h"

static const char *write_note_disk(const char *path, const char *text)
{
    Volume volume = note_volume(&p2000c_format_160k, text);
    return write_imd_image(path, &volume);
}

static TestFile packed(const char *name, const char *path)
{
    Blob file = read_file(path);
    return (TestFile){name, file.bytes, file.size, 0};
}

static TestFile packed_disk(const char *name, const char *text)
{
    return packed(name, write_note_disk("scratch/disk", text));
}

static void expect_drives(const Desk *desk, const char *first, const char *second)
{
    CHECK(first ? desk_has(desk, 'A', "NOTE.TXT", first) : !desk_drive(desk, 'A')->disk);
    CHECK(second ? desk_has(desk, 'B', "NOTE.TXT", second) : !desk_drive(desk, 'B')->disk);
    CHECK(desk->drives->floppies[0] == desk_drive(desk, 'A')->disk &&
          desk->drives->floppies[1] == desk_drive(desk, 'B')->disk);
}

static void swap_to(Desk *desk, uint32_t index)
{
    CHECK(library_set_ejected(desk->library, true) && library_set_disk_index(desk->library, index) &&
          library_set_ejected(desk->library, false));
}

static const char *write_three_disks(void)
{
    return write_zip("set.zip", (TestFile[]){packed_disk("Disks/disk 10.imd", "Ten"),
                                             packed_disk("Disks/Disk 2.IMD", "Two"),
                                             packed_disk("__MACOSX/Disks/._disk 1.imd", "Litter"),
                                             {.name = "Disks/", .bytes = ""},
                                             {.name = "readme.txt", .bytes = "IMD files inside"},
                                             packed_disk("Disks\\disk 1", "One"),
                                             {0}});
}

TEST(media_sets_zip_fills_drives_in_natural_order)
{
    Desk desk = {0};
    desk_open(&desk, write_three_disks());
    CHECK(library_disk_count(desk.library) == 3 && !*desk.told);
    expect_drives(&desk, "One", "Two");
    CHECK_TEXT(library_disk_label(desk.library, 2), "disk 10.imd");
    CHECK_TEXT(library_disk_path(desk.library, 2), "set.zip#Disks/disk 10.imd");

    desk_reopen(&desk, "set.zip#disks/DISK 10.imd");
    expect_drives(&desk, "Ten", "Two");
    desk_reopen(&desk, "set.zip#readme.txt");
    expect_drives(&desk, "One", "Two");
    desk_reopen(&desk, write_note_disk("No #1.zip#x/disk #2.imd", "Hash"));
    expect_drives(&desk, "Hash", NULL);
    desk_close(&desk);
    expect_refusal("set.zip#other.imd", "other.imd: it is not in the zip");
}

TEST(media_sets_disk_control)
{
    Desk desk = {.initial_index = 2, .initial_path = "set.zip#Disks/disk 10.imd"};
    desk_open(&desk, write_three_disks());
    expect_drives(&desk, "Ten", "Two");
    uint16_t serial = desk_drive(&desk, 'A')->serial;
    CHECK(!library_set_disk_index(desk.library, 0));
    swap_to(&desk, 1);
    expect_drives(&desk, "Two", "One");
    expect_told(&desk, "The second drive now holds disk 1");
    CHECK(desk_drive(&desk, 'A')->serial != serial);
    swap_to(&desk, 3);
    expect_drives(&desk, NULL, "Two");

    CHECK(library_set_ejected(desk.library, true) && library_add_disk(desk.library));
    CHECK(!library_replace_disk(desk.library, 3, "absent.imd"));
    expect_told(&desk, "no such file");
    CHECK(library_replace_disk(desk.library, 3, write_note_disk("added.imd", "Added")));
    swap_to(&desk, 3);
    expect_drives(&desk, "Added", "Two");
    CHECK(library_replace_disk(desk.library, 0, NULL));
    CHECK(library_disk_count(desk.library) == 3 && library_disk_index(desk.library) == 2);
    expect_drives(&desk, "Added", "Two");

    desk.initial_path = "a playlist that has changed since";
    desk_reopen(&desk, "set.zip");
    expect_drives(&desk, "One", "Two");
    desk_close(&desk);
}

TEST(media_sets_second_drive_and_protection)
{
    Desk desk = {0};
    desk_open(&desk, write_three_disks());
    library_configure(desk.library, &(LibrarySettings){.second_drive = 2, .write_protected = true});
    expect_drives(&desk, "One", "Ten");
    uint8_t record[RECORD_SIZE] = "Kept";
    CHECK_EQ(volume_write(desk_drive(&desk, 'B'), 0, 0, record), DISK_PROTECTED);
    library_configure(desk.library, &(LibrarySettings){.second_drive = SECOND_DRIVE_EMPTY});
    expect_drives(&desk, "One", NULL);
    for (int run = 0; run < 2; run++) {
        library_configure(desk.library, &(LibrarySettings){.second_drive = SECOND_DRIVE_BLANK});
        CHECK(desk_drive(&desk, 'B')->format == &p2000c_format_640k);
        uint8_t found[RECORD_SIZE];
        CHECK_EQ(volume_read(desk_drive(&desk, 'B'), 0, 0, found), DISK_OK);
        CHECK_EQ(found[0], run ? 'K' : BLANK_BYTE);
        CHECK_EQ(volume_write(desk_drive(&desk, 'B'), 0, 0, record), DISK_OK);
        desk_reopen(&desk, "set.zip");
    }
    desk_close(&desk);
}

TEST(media_sets_fill_all_drives_of_a_machine)
{
    const char *list = "";
    for (int i = 0; i < 9; i++) {
        Volume volume = note_volume(&hp125_format_82901, test_format("%d", i));
        list = test_format("%s%s\n", list, write_imd_image(test_format("%d.imd", i), &volume));
    }
    Desk desk = {0};
    desk_open(&desk, write_text("set.m3u", list));
    CHECK(library_suggested_machine(desk.library) == machine_named("hp125") &&
          desk_has(&desk, 'H', "NOTE.TXT", "7"));
    size_t size = desk_save_state(&desk).size;
    CHECK_EQ(library_mount(desk.library, machines[0])->letter_count, machines[0]->floppy_drives);
    CHECK_EQ(desk_save_state(&desk).size, size);
    desk_reopen(&desk, "0.imd");
    CHECK_EQ(desk_save_state(&desk).size, size);
    desk_close(&desk);
}

TEST(media_sets_playlists_as_people_write_them)
{
    write_note_disk("games/Disks/Büro 1.IMD", "One");
    write_zip("games/more.zip",
              (TestFile[]){packed_disk("a.imd", "Other"), packed_disk("in/two.imd", "Two"), {0}});
    write_text("plain", "#EXTM3U\r\n# Comment\r\n\r\n#EXTINF:0,Côté A\r\n  .\\disks\\BÜRO 1.imd "
                        "\r\n\"MORE.ZIP#in\\two.imd\" | Second\r\n");
    static const char *const conversions[] = {"cat",
                                              "sed '1s/^/\xEF\xBB\xBF/'",
                                              "tr -d '\\n'",
                                              "iconv -f UTF-8 -t UTF-16",
                                              "iconv -f UTF-8 -t UTF-16BE",
                                              "iconv -f UTF-8 -t UTF-32",
                                              "iconv -f UTF-8 -t CP1252",
                                              "sed 's/Ü/U\xCC\x88/'"};
    for (size_t i = 0; i < COUNT(conversions); i++) {
        run_command("%s <plain >games/set.m3u", conversions[i]);
        Desk desk = {0};
        desk_open(&desk, "games/set.m3u");
        CHECK_TEXT(desk.told, "");
        expect_drives(&desk, "One", "Two");
        CHECK_TEXT(library_disk_label(desk.library, 0), "Côté A");
        CHECK_TEXT(library_disk_label(desk.library, 1), "Second");
        desk_close(&desk);
    }
}

TEST(media_sets_playlists_from_elsewhere)
{
    write_note_disk("Диск.imd", "One");
    write_note_disk("two words.imd", "Two");
    Desk desk = {0};
    desk_open(&desk, write_text("set.m3u",
                                "D:\\Old\\\xC4\xE8\xF1\xEA.imd\nlost.imd\nfile:///old/two%20words.imd\n"));
    expect_told(&desk, "Left out lost.imd: the playlist names it, but there is no such file");
    expect_drives(&desk, "One", "Two");
    desk_close(&desk);
}

TEST(media_sets_playlist_in_a_zip)
{
    write_zip("inner.zip", (TestFile[]){packed_disk("x.imd", "Inner"), {0}});
    write_zip("set.zip", (TestFile[]){packed_disk("a.imd", "Unused"),
                                      packed_disk("d/B\x81ro.imd", "First"),
                                      packed("list/inner.zip", "inner.zip"),
                                      {.name = "list/set.m3u", .bytes = "..\\D\\büro.imd|Start\ninner.zip\n"},
                                      {0}});
    Desk desk = {0};
    desk_open(&desk, "set.zip");
    CHECK(library_disk_count(desk.library) == 2 && !*desk.told);
    expect_drives(&desk, "First", "Inner");
    CHECK_TEXT(library_disk_label(desk.library, 0), "Start");
    desk_close(&desk);
}

TEST(media_sets_zip_does_without_a_stale_playlist)
{
    Volume volume = note_volume(&p2000c_format_160k, "Renamed");
    Blob image = read_file(write_imd_image("new.imd", &volume));
    Desk desk = {0};
    desk_open(&desk, write_zip("set.zip", (TestFile[]){{"set.m3u", "old.imd\n", 0, 0},
                                                       {"new.imd", image.bytes, image.size, 0},
                                                       {0}}));
    expect_told(&desk, "set.m3u names no disk that can be read");
    CHECK(desk_has(&desk, 'A', "NOTE.TXT", "Renamed"));
    desk_close(&desk);
}

TEST(media_sets_may_hold_disks_of_other_systems)
{
    enum { SIZE = 819200 };
    uint8_t *bytes = test_alloc(SIZE);
    random_fill(&(Random){11}, bytes, SIZE);
    expect_refusal(write_file("dos.img", bytes, SIZE), "no CP/M directory");
    write_note_disk("boot.imd", "Boot");
    Desk desk = {0};
    desk_open(&desk, write_text("set.m3u", "boot.imd\ndos.img\n"));
    Disk *disk = desk.drives->floppies[1];
    CHECK(!desk_drive(&desk, 'B')->format && disk_track_sectors(disk, 79, 1) == 10);
    CHECK_EQ(volume_read(desk_drive(&desk, 'B'), 0, 0, bytes), DISK_WRONG_FORMAT);
    CHECK_EQ(disk_write_sector(disk, 0, 1, 0, bytes, false), DISK_OK);
    desk_reopen(&desk, "set.m3u");
    Sector sector;
    CHECK(disk_sector(desk.drives->floppies[1], 0, 1, 0, &sector) &&
          memcmp(sector.data, bytes, sector.size) == 0);
    desk_close(&desk);
}

static const char *write_many(const char *path, size_t count, const char *type)
{
    TestFile *members = test_alloc((count + 1) * sizeof *members);
    for (size_t i = 0; i < count; i++)
        members[i] = (TestFile){.name = test_format("%zu.%s", i, type), .bytes = "x"};
    return write_zip(path, members);
}

/* Has the zip's directory claim another size for each member of the type; nothing may unpack these. */
static const char *claim_size(const char *path, const char *type, uint32_t size)
{
    enum { UNPACKED_SIZE = 24, NAME_SIZE = 28, NAME = 46 };
    Blob zip = read_file(path);
    for (uint8_t *at = zip.bytes; at + NAME < zip.bytes + zip.size; at++)
        if (memcmp(at, "PK\1\2", 4) == 0 && memcmp(at + NAME + get_le16(at + NAME_SIZE) - 3, type, 3) == 0)
            put_le32(at + UNPACKED_SIZE, size);
    return write_file(path, zip.bytes, zip.size);
}

TEST(media_sets_limits)
{
    expect_refusal(write_many("members.zip", 4097, "txt"), "limit of 4096 members");
    expect_refusal(write_many("disks.zip", 65, "imd"), "limit of 64 disks");
    expect_refusal(claim_size(write_many("total.zip", 9, "img"), "img", 30 * MIB), "limit of 256 MiB");
    expect_refusal(claim_size(write_many("loose.zip", 40, "dat"), "dat", 7 * MIB), "limit of 256 MiB");
    expect_refusal(claim_size(write_many("huge.zip", 1, "img"), "img", 600 * MIB), "limit of 32 MiB");
    run_command("seq 65 >long.m3u");
    expect_refusal("long.m3u", "limit of 64 disks");
    write_note_disk("good.imd", "Good");
    expect_refusal(write_text("loop.m3u", "good.imd\nloop.m3u\n"), "may not name another playlist");
    expect_refusal(write_text("empty.m3u", "#EXTM3U\n"), "names no disks");
    expect_refusal(write_file("cut.zip", read_file("disks.zip").bytes, 60), "damaged or cut short");

    write_zip("manual.zip", (TestFile[]){{.name = "manual.pdf", .bytes = "x"},
                                         {.name = "scan.xyz", .bytes = "x"},
                                         packed_disk("z.imd", "Disk"),
                                         {0}});
    Desk desk = {0};
    desk_open(&desk, claim_size(claim_size("manual.zip", "pdf", 900 * MIB), "xyz", 300 * MIB));
    CHECK(desk_has(&desk, 'A', "NOTE.TXT", "Disk") && !*desk.told);
    desk_close(&desk);
}
