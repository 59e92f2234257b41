#include "core/base/bytes.h"
#include "core/disk/layout.h"
#include "core/media/directory/directory.h"
#include "machines/p2000c/formats.h"
#include "tests/media/fixture.h"

enum { THREE_SECONDS = 3 * FRAMES_PER_SECOND };

static const char *write_note_disk(const char *path, const char *text)
{
    Volume volume = note_volume(&p2000c_format_160k, text);
    return write_raw_image(path, &volume);
}

/* A raw image, an IMD in a zip, and loose files; each with NOTE.TXT. */
static const char *write_content(int kind)
{
    run_command("rm -rf saves");
    if (kind == 0)
        return write_note_disk("disk.img", "First");
    Volume volume = note_volume(&p2000c_format_160k, "First");
    Blob imd = read_file(write_imd_image("disk.imd", &volume));
    return write_zip("set.zip", (TestFile[]){kind == 1 ? (TestFile){"disk.imd", imd.bytes, imd.size, 0}
                                                       : (TestFile){"note.txt", "First", 0, 0},
                                             {0}});
}

static void write_note(const Desk *desk, const char *text)
{
    overwrite_file(desk_drive(desk, 'A'), "NOTE.TXT", text);
}

static void expect_next_run_has(const char *path, const char *text)
{
    Desk next = {0};
    desk_open(&next, path);
    CHECK(desk_has(&next, 'A', "NOTE.TXT", text) && !*next.told);
    desk_close(&next);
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
        Desk desk = {0};
        desk_open(&desk, path);
        write_note(&desk, "In time");
        desk_run(&desk, THREE_SECONDS);
        expect_next_run_has(path, "In time");
        for (int frame = 0; frame < THREE_SECONDS; frame++) {
            write_note(&desk, test_format("Busy %d", frame));
            desk_run(&desk, 1);
        }
        expect_next_run_has(path, "Busy");
        write_note(&desk, "Ejected");
        library_set_ejected(desk.library, true);
        expect_next_run_has(path, "Ejected");
        library_set_ejected(desk.library, false);
        write_note(&desk, "Closed");
        desk_close(&desk);
        expect_next_run_has(path, "Closed");
        CHECK_EQ(desk.writes, 4);
        run_command("cmp %s before", path);
    }
}

TEST(media_saves_keep_their_format_when_a_guest_spoils_the_directory)
{
    enum { DIRECTORY_TRACK = 2, HP_DIRECTORY_TRACK = 3 };
    Volume original = make_volume(&p2000c_format_640k, (const TestFile[]){{"NOTE.TXT", "Kept", 0, 0}, {0}});
    Desk desk = {0};
    desk_open(&desk, write_imd_image("disk.imd", &original));
    uint8_t record[RECORD_SIZE];
    memset(record, 0xE5, sizeof record);
    for (uint32_t i = 0; i < original.format->dpb.spt; i++)
        CHECK_EQ(volume_write(desk_drive(&desk, 'A'), HP_DIRECTORY_TRACK, i, record), DISK_OK);
    memset(record, 0, 32);
    memcpy(record + 1, "CHANCE     ", 12);
    CHECK_EQ(volume_write(desk_drive(&desk, 'A'), HP_DIRECTORY_TRACK, 0, record), DISK_OK);
    memset(record, 0xFF, sizeof record);
    CHECK_EQ(volume_write(desk_drive(&desk, 'A'), DIRECTORY_TRACK, 0, record), DISK_OK);
    desk_reopen(&desk, "disk.imd");
    CHECK(desk_drive(&desk, 'A')->format == original.format);
    desk_close(&desk);
}

TEST(media_saves_are_named_by_content)
{
    write_note_disk("a/disk.img", "A");
    write_note_disk("b/disk.img", "B");
    write_note_disk("c/disk.img", "A");
    write_note_disk("a/other.img", "A");
    Desk desk = {0};
    desk_open(&desk, write_text("set.m3u", "a/disk.img\nc/disk.img\n"));
    write_note(&desk, "Changed");
    overwrite_file(desk_drive(&desk, 'B'), "NOTE.TXT", "Copy");
    desk_reopen(&desk, "set.m3u");
    CHECK(desk_has(&desk, 'A', "NOTE.TXT", "Changed") && desk_has(&desk, 'B', "NOTE.TXT", "Copy"));
    desk_close(&desk);
    expect_next_run_has("b/disk.img", "B");
    expect_next_run_has("a/other.img", "A");
    run_command("mv a moved");
    expect_next_run_has("moved/disk.img", "Changed");
}

TEST(media_saves_are_found_after_a_rename)
{
    for (int kind = 0; kind < 3; kind++) {
        const char *path = write_content(kind), *renamed = test_format("new-%s", path);
        Desk desk = {0};
        desk_open(&desk, path);
        write_note(&desk, "Old name");
        desk_close(&desk);
        run_command("cp %s %s", path, renamed);
        expect_next_run_has(renamed, "First");
        run_command("rm %s", path);
        desk_open(&desk, renamed);
        CHECK(desk_has(&desk, 'A', "NOTE.TXT", "Old name"));
        if (kind < 2)
            expect_told(&desk, "the save of the same disk under another name");
        write_note(&desk, "New name");
        desk_close(&desk);
        expect_next_run_has(renamed, "New name");
        CHECK(!file_exists("saves/backups"));
    }
}

/* All blank disks are alike, so that a new one cannot be told from an old one renamed. */
TEST(media_saves_of_another_blank_disk_are_only_pointed_out)
{
    Volume blank = make_volume(&p2000c_format_160k, NULL);
    Desk desk = {0};
    desk_open(&desk, write_raw_image("a/letters.img", &blank));
    Packer packer = {.volume = *desk_drive(&desk, 'A')};
    CHECK(packer_add(&packer,
                     &(PackedFile){.name = {0, "NEW     TXT"}, .bytes = (const uint8_t *)"New", .size = 3}));
    desk_reopen(&desk, write_raw_image("b/games.img", &blank));
    expect_told(&desk, "If you renamed games.img, rename its save too: letters-");
    CHECK(!desk_has(&desk, 'A', "NEW.TXT", ""));
    desk_close(&desk);
}

/* Later versions must go on finding the saves of this one. */
TEST(media_saves_keep_their_names)
{
    Desk desk = {0};
    desk_open(&desk, write_note_disk("Büro: 1.2.img", "First"));
    write_note(&desk, "Changed");
    desk_close(&desk);
    CHECK_TEXT(find_save("saves", "*"), "saves/Büro_ 1_2-67d707bcb441.img");
}

TEST(media_saves_that_fail_are_told_and_retried)
{
    for (int kind = 0; kind < 3; kind++) {
        const char *path = write_content(kind);
        Desk desk = {0};
        desk_open(&desk, path);
        write_note(&desk, "Good");
        CHECK(library_flush(desk.library));
        desk.disk_full = true;
        write_note(&desk, "Later");
        desk_run(&desk, THREE_SECONDS);
        expect_told(&desk, "Cannot save");
        expect_next_run_has(path, "Good");
        desk.disk_full = false;
        desk_run(&desk, THREE_SECONDS);
        expect_told(&desk, "is saved now");
        expect_next_run_has(path, "Later");
        desk.disk_full = true;
        write_note(&desk, "Too late");
        desk_close(&desk);
        expect_told(&desk, "Its last changes are not saved");
    }
}

TEST(media_saves_set_aside_by_a_crash_come_back)
{
    for (int kind = 1; kind < 3; kind++) {
        Desk desk = {0};
        desk_open(&desk, write_content(kind));
        write_note(&desk, "Saved");
        desk_close(&desk);
        run_command("f='%s' && mv $f $f.previous", find_save("saves", "*"));
        desk_open(&desk, "set.zip");
        CHECK(desk_has(&desk, 'A', "NOTE.TXT", "Saved") && !find_save("saves", "*.previous"));
        desk_close(&desk);
    }
}

TEST(media_saves_that_cannot_be_read_are_kept)
{
    Desk desk = {0};
    desk_open(&desk, write_content(1));
    write_note(&desk, "Changed");
    desk_close(&desk);
    write_text(find_save("saves", "*.imd"), "IMD mangled");
    desk_open(&desk, "set.zip");
    expect_told(&desk, "Cannot use the save");
    write_note(&desk, "Again");
    desk_close(&desk);
    expect_next_run_has("set.zip", "Again");
    CHECK_TEXT(backups_holding("mangled"), "1\n");
}

TEST(media_saves_are_backed_up_before_an_older_state_replaces_them)
{
    for (int kind = 0; kind < 3; kind++) {
        const char *path = write_content(kind);
        Desk desk = {0};
        desk_open(&desk, path);
        Blob old = desk_save_state(&desk);
        write_note(&desk, "Newer");
        desk_reopen(&desk, path);
        write_note(&desk, "Never saved");
        desk_run(&desk, 2);
        desk.writes = 0;
        CHECK(!desk_load_state(&desk, old) && desk_has(&desk, 'A', "NOTE.TXT", "First"));
        desk_run(&desk, THREE_SECONDS);
        CHECK(library_flush(desk.library) && desk.writes == 0);

        write_note(&desk, "Branch");
        desk_run(&desk, THREE_SECONDS);
        write_note(&desk, "Branch goes on");
        desk_close(&desk);
        expect_next_run_has(path, "Branch goes on");
        CHECK_TEXT(backups_holding("Newer"), "1\n");
        CHECK_TEXT(backups_holding("Branch"), "0\n");
    }
}

static void play_frame(Desk *desk, int frame, int last_write)
{
    if (frame >= 5 && frame <= last_write)
        write_note(desk, test_format("Frame %d.", frame));
    desk_run(desk, 1);
}

TEST(media_saves_under_run_ahead)
{
    enum { LAST_WRITE = 70, AHEAD = 2 };
    Desk desk = {0};
    desk_open(&desk, write_content(0));
    Blob state = desk_save_state(&desk);
    for (int frame = 0; frame < LAST_WRITE + FRAMES_PER_SECOND; frame++) {
        play_frame(&desk, frame, LAST_WRITE);
        State saver = state_saver(state.bytes, state.size);
        library_state(desk.library, &saver);
        for (int ahead = 1; ahead <= AHEAD; ahead++)
            play_frame(&desk, frame + ahead, LAST_WRITE);
        CHECK(!desk_load_state(&desk, state));
    }
    expect_next_run_has("disk.img", "Frame 70.");
    CHECK(desk.writes == 2 && !file_exists("saves/backups"));
    desk_close(&desk);
}

TEST(media_saves_not_under_rewind)
{
    enum { FRAMES = 12 };
    Desk desk = {0};
    desk_open(&desk, write_content(0));
    Blob states[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
        states[frame] = desk_save_state(&desk);
        play_frame(&desk, frame, FRAMES);
    }
    CHECK(library_flush(desk.library));
    for (int frame = FRAMES; frame-- > 0;) {
        CHECK(!desk_load_state(&desk, states[frame]));
        play_frame(&desk, frame, FRAMES);
    }
    desk_run(&desk, THREE_SECONDS);
    desk_close(&desk);
    CHECK_EQ(desk.writes, 1);
}

static void format_disk(Desk *desk, const DiskFormat *format)
{
    for (uint32_t track = 0; track < (uint32_t)format->cylinders * format->heads; track++) {
        Sector sectors[FORMAT_MAX_SECTORS];
        uint8_t cylinder = (uint8_t)(track / format->heads), head = (uint8_t)(track % format->heads);
        format_track_ids(format, cylinder, head, sectors);
        CHECK_EQ(disk_format_track(desk->drives->floppies[0], cylinder, head, sectors, format->sectors,
                                   BLANK_BYTE),
                 DISK_OK);
        desk_run(desk, track % 16 == 0);
    }
}

TEST(media_saves_and_states_outlast_formatting_in_another_geometry)
{
    const DiskFormat *changes[][2] = {{&p2000c_format_160k, &p2000c_format_640k},
                                      {&format_ibm_3740, &elzet80_format_8_ds},
                                      {&elzet80_format_8_ds, &format_ibm_3740}};
    for (size_t i = 0; i < COUNT(changes); i++) {
        Volume volume = note_volume(changes[i][0], "Before");
        const DiskFormat *format = changes[i][1];
        const char *path = write_raw_image(test_format("%zu.img", i), &volume);
        Desk desk = {0};
        desk_open(&desk, path);
        Blob before = desk_save_state(&desk);
        format_disk(&desk, format);
        if (format->heads < volume.format->heads)
            drives_reformatted(desk.drives, 0, format);
        desk_run(&desk, 1);
        CHECK(desk_drive(&desk, 'A')->format == format);
        CHECK_EQ(volume_write(desk_drive(&desk, 'A'), 0, 0, (uint8_t[RECORD_SIZE]){"After"}), DISK_OK);
        Blob after = desk_save_state(&desk);
        CHECK_EQ(after.size, before.size);

        desk_reopen(&desk, path);
        uint8_t record[RECORD_SIZE];
        CHECK(desk_drive(&desk, 'A')->format == format && !*desk.told);
        CHECK(volume_read(desk_drive(&desk, 'A'), 0, 0, record) == DISK_OK && record[0] == 'A');
        CHECK(!desk_load_state(&desk, before) && desk_has(&desk, 'A', "NOTE.TXT", "Before"));
        CHECK(!desk_load_state(&desk, after) && desk_drive(&desk, 'A')->format == format);
        desk_close(&desk);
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
    Desk desk = {0};
    desk_open(&desk, write_text("set.m3u", "1.img\n2.img\n3.img\n"));
    library_set_ejected(desk.library, true);
    library_set_disk_index(desk.library, 2);
    library_set_ejected(desk.library, false);
    library_configure(desk.library, &(LibrarySettings){.second_drive = SECOND_DRIVE_BLANK});
    write_note(&desk, "Changed");
    uint16_t serials[] = {desk_drive(&desk, 'A')->serial, desk_drive(&desk, 'B')->serial};
    Blob state = desk_save_state(&desk);
    desk_close(&desk);

    run_command("mkdir elsewhere && mv *.img elsewhere && mv set.m3u elsewhere/renamed.m3u");
    desk_open(&desk, "elsewhere/renamed.m3u");
    CHECK(!desk_load_state(&desk, state));
    CHECK(library_disk_index(desk.library) == 2 && desk_has(&desk, 'A', "NOTE.TXT", "Changed"));
    CHECK(desk_drive(&desk, 'A')->serial == serials[0] && desk_drive(&desk, 'B')->serial == serials[1]);
    expect_same(desk_save_state(&desk), state);

    desk_reopen(&desk, "elsewhere/1.img");
    Blob own = desk_save_state(&desk);
    CHECK_TEXT(desk_load_state(&desk, state), "it was saved with other content");
    CHECK_TEXT(desk_load_state(&desk, (Blob){own.bytes, own.size - 1}), "it is cut short");
    expect_same(desk_save_state(&desk), own);
    desk_close(&desk);
}

TEST(media_states_that_are_mutated_are_refused_or_harmless)
{
    enum { TABLE_AND_FIRST_TAGS = 600 };
    Random random = {13};
    Desk desk = {0};
    desk_open(&desk, write_content(0));
    Blob state = desk_save_state(&desk);
    uint32_t refused = 0;
    for (int round = 0; round < 400; round++) {
        CHECK(!desk_load_state(&desk, state));
        uint64_t digest = desk.drives->floppies[0]->digest;
        uint8_t *byte = state.bytes + random_below(&random, TABLE_AND_FIRST_TAGS), sound = *byte,
                record[RECORD_SIZE] = {0};
        *byte = (uint8_t)random_below(&random, 256);
        if (desk_load_state(&desk, state)) {
            refused++;
            CHECK_EQ(desk.drives->floppies[0]->digest, digest);
        }
        for (uint32_t i = 0; i < 32; i++)
            volume_write(&desk.drives->letters[0], 0, i, record);
        *byte = sound;
    }
    CHECK(refused > 20 && refused < 400);
    desk_close(&desk);
}
