#include "core/base/bytes.h"
#include "core/disk/layout.h"
#include "core/media/directory/directory.h"
#include "core/media/disk_set/disk_set_state.h"
#include "core/media/disk_set/disk_swapping.h"
#include "machines/p2000c/formats.h"
#include "tests/media/fixture.h"

enum { THREE_SECONDS = 3 * FRAMES_PER_SECOND };

static const char *write_note_disk(const char *path, const char *text)
{
    Volume volume = note_volume(&p2c_format_160k, text);
    return write_raw_image(path, &volume);
}

/* A raw image, an IMD in a zip, and loose files; each with NOTE.TXT. */
static const char *write_content(int kind)
{
    run_command("rm -rf saves");
    if (kind == 0)
        return write_note_disk("disk.img", "First");
    Volume volume = note_volume(&p2c_format_160k, "First");
    Blob imd = read_file(write_imd_image("disk.imd", &volume));
    return write_zip("set.zip", (TestFile[]){kind == 1 ? (TestFile){"disk.imd", imd.bytes, imd.size, 0}
                                                       : (TestFile){"note.txt", "First", 0, 0},
                                             {0}});
}

static void write_note(const Fixture *fixture, const char *text)
{
    overwrite_file(fixture_drive(fixture, 'A'), "NOTE.TXT", text);
}

static void expect_next_run_has(const char *path, const char *text)
{
    Fixture next = {0};
    fixture_open(&next, path);
    CHECK(fixture_has(&next, 'A', "NOTE.TXT", text) && !*next.told);
    fixture_close(&next);
    CHECK_EQ(next.writes, 0);
}

static const char *backups_holding(const char *text)
{
    return (const char *)run_command("grep -rl '%s' saves/backups 2>/dev/null | wc -l", text).bytes;
}

TEST(media_saves_come_in_time_and_spare_the_original)
{
    for (int kind = 0; kind < 3; kind++) {
        const char *path = write_content(kind);
        run_command("cp %s before", path);
        Fixture fixture = {0};
        fixture_open(&fixture, path);
        write_note(&fixture, "In time");
        fixture_run(&fixture, THREE_SECONDS);
        expect_next_run_has(path, "In time");
        for (int frame = 0; frame < THREE_SECONDS; frame++) {
            write_note(&fixture, test_format("Busy %d", frame));
            fixture_run(&fixture, 1);
        }
        expect_next_run_has(path, "Busy");
        write_note(&fixture, "Ejected");
        disk_set_eject(fixture.disks, true);
        expect_next_run_has(path, "Ejected");
        disk_set_eject(fixture.disks, false);
        write_note(&fixture, "Closed");
        fixture_close(&fixture);
        expect_next_run_has(path, "Closed");
        CHECK_EQ(fixture.writes, 4);
        run_command("cmp %s before", path);
    }
}

TEST(media_saves_keep_their_format_when_a_guest_spoils_the_directory)
{
    enum { DIRECTORY_TRACK = 2, HP_DIRECTORY_TRACK = 3 };
    Volume original = make_volume(&p2c_format_640k, (const TestFile[]){{"NOTE.TXT", "Kept", 0, 0}, {0}});
    Fixture fixture = {0};
    fixture_open(&fixture, write_imd_image("disk.imd", &original));
    uint8_t record[RECORD_SIZE];
    memset(record, 0xE5, sizeof record);
    for (uint32_t i = 0; i < original.format->dpb.spt; i++)
        CHECK_EQ(volume_write(fixture_drive(&fixture, 'A'), HP_DIRECTORY_TRACK, i, record), DISK_OK);
    memset(record, 0, 32);
    memcpy(record + 1, "CHANCE     ", 12);
    CHECK_EQ(volume_write(fixture_drive(&fixture, 'A'), HP_DIRECTORY_TRACK, 0, record), DISK_OK);
    memset(record, 0xFF, sizeof record);
    CHECK_EQ(volume_write(fixture_drive(&fixture, 'A'), DIRECTORY_TRACK, 0, record), DISK_OK);
    fixture_reopen(&fixture, "disk.imd");
    CHECK(fixture_drive(&fixture, 'A')->format == original.format);
    fixture_close(&fixture);
}

TEST(media_saves_are_named_by_content)
{
    write_note_disk("a/disk.img", "A");
    write_note_disk("b/disk.img", "B");
    write_note_disk("c/disk.img", "A");
    write_note_disk("a/other.img", "A");
    Fixture fixture = {0};
    fixture_open(&fixture, write_text("set.m3u", "a/disk.img\nc/disk.img\n"));
    write_note(&fixture, "Changed");
    overwrite_file(fixture_drive(&fixture, 'B'), "NOTE.TXT", "Copy");
    fixture_reopen(&fixture, "set.m3u");
    CHECK(fixture_has(&fixture, 'A', "NOTE.TXT", "Changed") &&
          fixture_has(&fixture, 'B', "NOTE.TXT", "Copy"));
    fixture_close(&fixture);
    expect_next_run_has("b/disk.img", "B");
    expect_next_run_has("a/other.img", "A");
    run_command("mv a moved");
    expect_next_run_has("moved/disk.img", "Changed");
}

TEST(media_saves_are_found_after_a_rename)
{
    for (int kind = 0; kind < 3; kind++) {
        const char *path = write_content(kind), *renamed = test_format("new-%s", path);
        Fixture fixture = {0};
        fixture_open(&fixture, path);
        write_note(&fixture, "Old name");
        fixture_close(&fixture);
        run_command("cp %s %s", path, renamed);
        expect_next_run_has(renamed, "First");
        run_command("rm %s", path);
        fixture_open(&fixture, renamed);
        CHECK(fixture_has(&fixture, 'A', "NOTE.TXT", "Old name"));
        if (kind < 2)
            expect_told(&fixture, "the save of the same disk under another name");
        write_note(&fixture, "New name");
        fixture_close(&fixture);
        expect_next_run_has(renamed, "New name");
        CHECK(!file_exists("saves/backups"));
    }
}

/* All blank disks are alike, so that a new one cannot be told from an old one renamed. */
TEST(media_saves_of_another_blank_disk_are_only_pointed_out)
{
    Volume blank = make_volume(&p2c_format_160k, NULL);
    Fixture fixture = {0};
    fixture_open(&fixture, write_raw_image("a/letters.img", &blank));
    Packer packer = {.volume = *fixture_drive(&fixture, 'A')};
    CHECK(packer_add(&packer,
                     &(PackedFile){.name = {0, "NEW     TXT"}, .bytes = (const uint8_t *)"New", .size = 3}));
    fixture_reopen(&fixture, write_raw_image("b/games.img", &blank));
    expect_told(&fixture, "If you renamed games.img, rename its save too: letters-");
    CHECK(!fixture_has(&fixture, 'A', "NEW.TXT", ""));
    fixture_close(&fixture);
}

/* Later versions must go on finding the saves of this one. */
TEST(media_saves_keep_their_names)
{
    Fixture fixture = {0};
    fixture_open(&fixture, write_note_disk("Büro: 1.2.img", "First"));
    write_note(&fixture, "Changed");
    fixture_close(&fixture);
    CHECK_TEXT(find_save("saves", "*"), "saves/Büro_ 1_2-67d707bcb441.img");
}

TEST(media_saves_that_fail_are_told_and_retried)
{
    for (int kind = 0; kind < 3; kind++) {
        const char *path = write_content(kind);
        Fixture fixture = {0};
        fixture_open(&fixture, path);
        write_note(&fixture, "Good");
        CHECK(disk_set_flush(fixture.disks));
        fixture.disk_full = true;
        write_note(&fixture, "Later");
        fixture_run(&fixture, THREE_SECONDS);
        expect_told(&fixture, "Cannot save");
        expect_next_run_has(path, "Good");
        fixture.disk_full = false;
        fixture_run(&fixture, THREE_SECONDS);
        expect_told(&fixture, "is saved now");
        expect_next_run_has(path, "Later");
        fixture.disk_full = true;
        write_note(&fixture, "Too late");
        fixture_close(&fixture);
        expect_told(&fixture, "Its last changes are not saved");
    }
}

TEST(media_saves_set_aside_by_a_crash_come_back)
{
    for (int kind = 1; kind < 3; kind++) {
        Fixture fixture = {0};
        fixture_open(&fixture, write_content(kind));
        write_note(&fixture, "Saved");
        fixture_close(&fixture);
        run_command("f='%s' && mv $f $f.previous", find_save("saves", "*"));
        fixture_open(&fixture, "set.zip");
        CHECK(fixture_has(&fixture, 'A', "NOTE.TXT", "Saved") && !find_save("saves", "*.previous"));
        fixture_close(&fixture);
    }
}

TEST(media_saves_that_cannot_be_read_are_kept)
{
    Fixture fixture = {0};
    fixture_open(&fixture, write_content(1));
    write_note(&fixture, "Changed");
    fixture_close(&fixture);
    write_text(find_save("saves", "*.imd"), "IMD mangled");
    fixture_open(&fixture, "set.zip");
    expect_told(&fixture, "Cannot use the save");
    write_note(&fixture, "Again");
    fixture_close(&fixture);
    expect_next_run_has("set.zip", "Again");
    CHECK_TEXT(backups_holding("mangled"), "1\n");
}

TEST(media_saves_are_backed_up_before_an_older_state_replaces_them)
{
    for (int kind = 0; kind < 3; kind++) {
        const char *path = write_content(kind);
        Fixture fixture = {0};
        fixture_open(&fixture, path);
        Blob old = fixture_save_state(&fixture);
        write_note(&fixture, "Newer");
        fixture_reopen(&fixture, path);
        write_note(&fixture, "Never saved");
        fixture_run(&fixture, 2);
        fixture.writes = 0;
        CHECK(!fixture_load_state(&fixture, old) && fixture_has(&fixture, 'A', "NOTE.TXT", "First"));
        fixture_run(&fixture, THREE_SECONDS);
        CHECK(disk_set_flush(fixture.disks) && fixture.writes == 0);

        write_note(&fixture, "Branch");
        fixture_run(&fixture, THREE_SECONDS);
        write_note(&fixture, "Branch goes on");
        fixture_close(&fixture);
        expect_next_run_has(path, "Branch goes on");
        CHECK_TEXT(backups_holding("Newer"), "1\n");
        CHECK_TEXT(backups_holding("Branch"), "0\n");
    }
}

static void play_frame(Fixture *fixture, int frame, int last_write)
{
    if (frame >= 5 && frame <= last_write)
        write_note(fixture, test_format("Frame %d.", frame));
    fixture_run(fixture, 1);
}

TEST(media_saves_under_run_ahead)
{
    enum { LAST_WRITE = 70, AHEAD = 2 };
    Fixture fixture = {0};
    fixture_open(&fixture, write_content(0));
    Blob state = fixture_save_state(&fixture);
    for (int frame = 0; frame < LAST_WRITE + FRAMES_PER_SECOND; frame++) {
        play_frame(&fixture, frame, LAST_WRITE);
        State saver = state_saver(state.bytes, state.size);
        disk_set_state(fixture.disks, &saver);
        for (int ahead = 1; ahead <= AHEAD; ahead++)
            play_frame(&fixture, frame + ahead, LAST_WRITE);
        CHECK(!fixture_load_state(&fixture, state));
    }
    expect_next_run_has("disk.img", "Frame 70.");
    CHECK(fixture.writes == 2 && !file_exists("saves/backups"));
    fixture_close(&fixture);
}

TEST(media_saves_not_under_rewind)
{
    enum { FRAMES = 12 };
    Fixture fixture = {0};
    fixture_open(&fixture, write_content(0));
    Blob states[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
        states[frame] = fixture_save_state(&fixture);
        play_frame(&fixture, frame, FRAMES);
    }
    CHECK(disk_set_flush(fixture.disks));
    for (int frame = FRAMES; frame-- > 0;) {
        CHECK(!fixture_load_state(&fixture, states[frame]));
        play_frame(&fixture, frame, FRAMES);
    }
    fixture_run(&fixture, THREE_SECONDS);
    fixture_close(&fixture);
    CHECK_EQ(fixture.writes, 1);
}

static void format_disk(Fixture *fixture, const DiskFormat *format)
{
    for (uint32_t track = 0; track < (uint32_t)format->cylinders * format->heads; track++) {
        Sector sectors[FORMAT_MAX_SECTORS];
        uint8_t cylinder = (uint8_t)(track / format->heads), head = (uint8_t)(track % format->heads);
        format_track_ids(format, cylinder, head, sectors);
        CHECK_EQ(disk_format_track(fixture->drives->floppies[0], cylinder, head, sectors, format->sectors,
                                   BLANK_BYTE),
                 DISK_OK);
        fixture_run(fixture, track % 16 == 0);
    }
}

TEST(media_saves_and_states_outlast_formatting_in_another_geometry)
{
    const DiskFormat *changes[][2] = {{&p2c_format_160k, &p2c_format_640k},
                                      {&format_ibm_3740, &elzet_format_8_ds},
                                      {&elzet_format_8_ds, &format_ibm_3740}};
    for (size_t i = 0; i < COUNT(changes); i++) {
        Volume volume = note_volume(changes[i][0], "Before");
        const DiskFormat *format = changes[i][1];
        const char *path = write_raw_image(test_format("%zu.img", i), &volume);
        Fixture fixture = {0};
        fixture_open(&fixture, path);
        Blob before = fixture_save_state(&fixture);
        format_disk(&fixture, format);
        if (format->heads < volume.format->heads)
            drives_reformatted(fixture.drives, 0, format);
        fixture_run(&fixture, 1);
        CHECK(fixture_drive(&fixture, 'A')->format == format);
        CHECK_EQ(volume_write(fixture_drive(&fixture, 'A'), 0, 0, (uint8_t[RECORD_SIZE]){"After"}), DISK_OK);
        Blob after = fixture_save_state(&fixture);
        CHECK_EQ(after.size, before.size);

        fixture_reopen(&fixture, path);
        uint8_t record[RECORD_SIZE];
        CHECK(fixture_drive(&fixture, 'A')->format == format && !*fixture.told);
        CHECK(volume_read(fixture_drive(&fixture, 'A'), 0, 0, record) == DISK_OK && record[0] == 'A');
        CHECK(!fixture_load_state(&fixture, before) && fixture_has(&fixture, 'A', "NOTE.TXT", "Before"));
        CHECK(!fixture_load_state(&fixture, after) && fixture_drive(&fixture, 'A')->format == format);
        fixture_close(&fixture);
    }
}

static void expect_same(Blob a, Blob b)
{
    CHECK(a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0);
}

TEST(media_states_restore_which_disk_is_where)
{
    write_note_disk("1.img", "One");
    write_note_disk("2.img", "Two");
    write_note_disk("3.img", "Three");
    Fixture fixture = {0};
    fixture_open(&fixture, write_text("set.m3u", "1.img\n2.img\n3.img\n"));
    disk_set_eject(fixture.disks, true);
    disk_set_select(fixture.disks, 2);
    disk_set_eject(fixture.disks, false);
    disk_set_configure(fixture.disks, &(DiskSetSettings){.second_drive = SECOND_DRIVE_BLANK});
    write_note(&fixture, "Changed");
    uint16_t serials[] = {fixture_drive(&fixture, 'A')->serial, fixture_drive(&fixture, 'B')->serial};
    Blob state = fixture_save_state(&fixture);
    fixture_close(&fixture);

    run_command("mkdir elsewhere && mv *.img elsewhere && mv set.m3u elsewhere/renamed.m3u");
    fixture_open(&fixture, "elsewhere/renamed.m3u");
    CHECK(!fixture_load_state(&fixture, state));
    CHECK(disk_set_index(fixture.disks) == 2 && fixture_has(&fixture, 'A', "NOTE.TXT", "Changed"));
    CHECK(fixture_drive(&fixture, 'A')->serial == serials[0] &&
          fixture_drive(&fixture, 'B')->serial == serials[1]);
    expect_same(fixture_save_state(&fixture), state);

    fixture_reopen(&fixture, "elsewhere/1.img");
    Blob own = fixture_save_state(&fixture);
    CHECK_TEXT(fixture_load_state(&fixture, state), "it was saved with other content");
    CHECK_TEXT(fixture_load_state(&fixture, (Blob){own.bytes, own.size - 1}), "it is cut short");
    expect_same(fixture_save_state(&fixture), own);
    fixture_close(&fixture);
}

TEST(media_states_that_are_mutated_are_refused_or_harmless)
{
    enum { TABLE_AND_FIRST_TAGS = 600 };
    Random random = {13};
    Fixture fixture = {0};
    fixture_open(&fixture, write_content(0));
    Blob state = fixture_save_state(&fixture);
    uint32_t refused = 0;
    for (int round = 0; round < 400; round++) {
        CHECK(!fixture_load_state(&fixture, state));
        uint64_t digest = fixture.drives->floppies[0]->digest;
        uint8_t *byte = state.bytes + random_below(&random, TABLE_AND_FIRST_TAGS), sound = *byte,
                record[RECORD_SIZE] = {0};
        *byte = (uint8_t)random_below(&random, 256);
        if (fixture_load_state(&fixture, state)) {
            refused++;
            CHECK_EQ(fixture.drives->floppies[0]->digest, digest);
        }
        for (uint32_t i = 0; i < 32; i++)
            volume_write(&fixture.drives->letters[0], 0, i, record);
        *byte = sound;
    }
    CHECK(refused > 20 && refused < 400);
    fixture_close(&fixture);
}
