/* HFE, DMK, AnaDisk, CopyQM and Altair images, and the kinds that are refused by name. */
#include "core/base/bytes.h"
#include "core/disk/layout.h"
#include "core/media/containers/imd.h"
#include "core/media/image/image.h"
#include "tests/media/fixture.h"
#include "tests/media/track_writers.h"
#include "tests/media/writers.h"

static const HfeStyle hfe_styles[] = {{false, false, 0},   {false, true, 0},    {true, false, 0},
                                      {false, false, 571}, {true, false, 2001}, {false, true, 299}};

/* Frees the file. */
static Disk *read_as(const char *name, Buffer *file)
{
    Reader bytes = {file->bytes, file->size};
    const Container *container = container_of(bytes);
    CHECK(container);
    CHECK_TEXT(container->name, name);
    Disk *disk = disk_new();
    Fault fault;
    if (!container->read(disk, bytes, &fault))
        FAIL("%s: %s", name, fault.text);
    buffer_free(file);
    return disk;
}

static bool are_equal(const Sector *a, const Sector *b)
{
    return a->cylinder == b->cylinder && a->head == b->head && a->id == b->id && a->flags == b->flags &&
           a->encoding == b->encoding && a->size == b->size && memcmp(a->data, b->data, a->size) == 0;
}

/* A track may begin with any of its sectors. Frees `found`. */
static void expect_disk(Disk *found, const Disk *wanted)
{
    for (uint32_t track = 0; track < 2U * (disk_cylinders(wanted) + 1); track++) {
        uint32_t cylinder = track / 2, head = track % 2, count = disk_track_sectors(wanted, cylinder, head),
                 same = 0;
        CHECK_EQ(disk_track_sectors(found, cylinder, head), count);
        Sector a, b;
        for (uint32_t turn = 0; turn < count && same < count; turn++)
            for (same = 0; disk_sector(wanted, cylinder, head, same, &b) &&
                           disk_sector(found, cylinder, head, (same + turn) % count, &a) &&
                           are_equal(&a, &b);)
                same++;
        CHECK_EQ(same, count);
    }
    disk_free(found);
}

TEST(media_containers_of_tracks_keep_ids_marks_and_faults)
{
    Disk *disk = odd_disk();
    Buffer file = {0};
    for (size_t i = 0; i < COUNT(hfe_styles); i++) {
        write_hfe(disk, hfe_styles[i], &file);
        expect_disk(read_as("HFE", &file), disk);
    }
    for (int doubled = 0; doubled < 2; doubled++) {
        write_dmk(disk, doubled, &file);
        expect_disk(read_as("DMK", &file), disk);
    }
    disk_free(disk);
}

TEST(media_containers_hfe_is_read_wherever_the_index_falls)
{
    Disk *disk = odd_disk();
    for (uint32_t turn = 400; turn < 1500; turn += 7) {
        Buffer file = {0};
        write_hfe(disk, (HfeStyle){.turn = turn}, &file);
        expect_disk(read_as("HFE", &file), disk);
    }
    disk_free(disk);
}

TEST(media_containers_hfe_takes_written_sectors_and_tracks)
{
    Random random = {31};
    for (size_t i = 0; i < COUNT(hfe_styles); i++) {
        Disk *odd = odd_disk();
        Buffer file = {0};
        write_hfe(odd, hfe_styles[i], &file);
        Disk *disk = read_as("HFE", &file);
        const Container *hfe = container_by_extension("a.hfe");
        CHECK(hfe->write(disk, NULL, &file) && file.size == disk->original.size &&
              memcmp(file.bytes, disk->original.bytes, file.size) == 0);
        buffer_free(&file);
        uint8_t data[512];
        random_fill(&random, data, sizeof data);
        for (uint32_t index = 0; index < 3; index++)
            CHECK_EQ(disk_write_sector(disk, 0, 0, index, data + index, index == 0), DISK_OK);
        Sector laid[] = {{2, 0, 5, 1, 0, ENCODING_MFM, 256, data}, {2, 0, 6, 0, 0, ENCODING_FM, 128, data}};
        CHECK_EQ(disk_format_track(disk, 2, 0, laid, COUNT(laid), 0), DISK_OK);
        CHECK(hfe->write(disk, NULL, &file) && file.size == disk->original.size);
        expect_disk(read_as("HFE", &file), disk);
        CHECK_EQ(disk_format_track(disk, 3, 0, laid, COUNT(laid), 0), DISK_OK);
        CHECK(!hfe->write(disk, NULL, &file));
        buffer_free(&file);
        disk_free(disk);
        disk_free(odd);
    }
}

/* The test's own writer gives the very bytes that the core's changes must lead to. */
TEST(media_containers_hfe_is_saved_as_hfe)
{
    const DiskFormat *formats[] = {&format_osborne_sd, &format_osborne_dd};
    for (size_t i = 0; i < COUNT(formats); i++) {
        Volume volume = note_volume(formats[i], "Before");
        Buffer file = {0};
        write_hfe(volume.disk, (HfeStyle){.version_3 = i}, &file);
        Fixture fixture = {0};
        fixture_open(&fixture, write_file(test_format("disk%zu.hfe", i), file.bytes, file.size));
        overwrite_file(fixture_drive(&fixture, 'A'), "NOTE.TXT", "After");
        fixture_reopen(&fixture, test_format("disk%zu.hfe", i));
        CHECK(fixture_has(&fixture, 'A', "NOTE.TXT", "After") && !*fixture.told);
        fixture_close(&fixture);
        overwrite_file(&volume, "NOTE.TXT", "After");
        file.size = 0;
        write_hfe(volume.disk, (HfeStyle){.version_3 = i}, &file);
        Blob saved = read_file(find_save("saves", test_format("disk%zu-*.hfe", i)));
        CHECK(saved.size == file.size && memcmp(saved.bytes, file.bytes, file.size) == 0);
        buffer_free(&file);
    }
}

TEST(media_containers_of_plain_sectors_are_read)
{
    Volume volume = make_volume(&format_osborne_dd, random_files(&(Random){32}, &format_osborne_dd, 4));
    Buffer file = {0};
    write_anadisk(volume.disk, &file);
    expect_disk(read_as("AnaDisk", &file), volume.disk);
    write_copyqm(volume.disk, &file);
    expect_disk(read_as("CopyQM", &file), volume.disk);
    static const char *const headers[] = {"IMDU 1.18", "Dumped by another program", ""};
    Blob imd = read_file(write_imd_image("disk.imd", &volume));
    const uint8_t *tracks = memchr(imd.bytes, 0x1A, imd.size);
    for (size_t i = 0; i < COUNT(headers); i++) {
        buffer_add(&file, headers[i], strlen(headers[i]));
        buffer_add(&file, tracks, imd.size - (size_t)(tracks - imd.bytes));
        expect_disk(read_as("IMD", &file), volume.disk);
    }
}

TEST(media_containers_copyqm_agrees_with_libdsk)
{
    Volume volume = make_volume(&format_osborne_dd, random_files(&(Random){33}, &format_osborne_dd, 4));
    write_raw_image("disk.img", &volume);
    write_text(
        ".libdskrc",
        "[test]\nsides=alt\ncylinders=40\nheads=1\nsectors=5\nsecbase=1\nsecsize=1024\ndatarate=DD\nfm=N\n");
    run_command("HOME=. dsktrans -itype raw -otype copyqm -format test disk.img disk.cqm 2>&1");
    Blob theirs = read_file("disk.cqm");
    Buffer file = {0};
    buffer_add(&file, theirs.bytes, theirs.size);
    expect_disk(read_as("CopyQM", &file), volume.disk);
    theirs.bytes[theirs.size - 1] ^= 1;
    expect_refusal(write_file("changed.cqm", theirs.bytes, theirs.size), "does not match its checksum");
}

TEST(media_containers_altair_keeps_its_checksums_right)
{
    Random random = {34};
    for (uint8_t sectors = 16; sectors <= 32; sectors += 16) {
        Disk *plain = format_new_disk(&(DiskFormat){.cylinders = sectors == 16 ? 35 : 77,
                                                    .heads = 1,
                                                    .sectors = sectors,
                                                    .sector_size = 128,
                                                    .first_id = 1});
        Buffer file = {0}, wanted = {0};
        write_altair(plain, &file);
        file.bytes[file.size - 20] ^= 1;
        Disk *disk = read_as("Altair", &file);
        uint8_t data[RECORD_SIZE];
        Sector sector;
        uint32_t last = disk_cylinders(disk) - 1U;
        CHECK(disk_sector(disk, last, 0, 15, &sector) && sector.flags == SECTOR_BAD_CRC);
        for (uint32_t track = 0; track <= last; track++) {
            random_fill(&random, data, sizeof data);
            disk_write_sector(disk, track, 0, (15 + last - track) % sectors, data, false);
            disk_write_sector(plain, track, 0, (15 + last - track) % sectors, data, false);
        }
        write_altair(plain, &wanted);
        CHECK(container_of((Reader){wanted.bytes, wanted.size})->write(disk, NULL, &file));
        CHECK(file.size == wanted.size && memcmp(file.bytes, wanted.bytes, file.size) == 0);
        buffer_free(&wanted);
        expect_disk(read_as("Altair", &file), plain);
        disk_free(disk);
        disk_free(plain);
    }
}

TEST(media_containers_that_are_not_read_are_named)
{
    static const struct {
        const char start[40], *told;
    } kinds[] = {{"SCP\x22\x80\x02", "an SCP"},
                 {"MAMEFLOPPYIMAGE", "an MFI"},
                 {"MComprHD", "chdman"},
                 {{[0x1D] = 0x20, [0x20] = (char)0xB0, [0x21] = 2}, "a D88"},
                 {"7z\xBC\xAF\x27\x1C", "a 7-Zip"},
                 {"Rar!\x1A\x07", "a RAR"},
                 {"\x20\x31-lh5-", "an LHA"}};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        uint8_t file[0x2000] = {0};
        memcpy(file, kinds[i].start, sizeof kinds[i].start);
        expect_refusal(write_file("disk.img", file, sizeof file), kinds[i].told);
        expect_refusal(write_zip("disk.zip", (TestFile[]){{"disk.bin", file, sizeof file, 0}, {0}}),
                       kinds[i].told);
    }
}
