/* Saving through frontends whose rename is limited, with the power cut at every step. */
#include "core/libretro/files.h"
#include "core/libretro/native_files.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

#define FOLDER "saves/warmboot"
#define SAVE FOLDER "/disk.img"

typedef enum Renaming { RENAMES, RENAMES_TO_NEW_NAMES, NEVER_RENAMES, RENAMINGS } Renaming;
enum { NO_CUT = 1 << 30, BYTES_A_STEP = 16 };

static Renaming renaming;
static int32_t steps_left = NO_CUT; /* after these, nothing more reaches the medium */

static bool has_power(void)
{
    return --steps_left >= 0;
}

static struct retro_vfs_file_handle *cut_open(const char *path, unsigned mode, unsigned hints)
{
    return mode == RETRO_VFS_FILE_ACCESS_READ || has_power() ? native_files.open(path, mode, hints) : NULL;
}

static int64_t cut_write(struct retro_vfs_file_handle *file, const void *bytes, uint64_t count)
{
    uint64_t step = steps_left < NO_CUT / 2 && count > BYTES_A_STEP ? BYTES_A_STEP : count;
    return has_power() ? native_files.write(file, bytes, step) : -1;
}

static int cut_remove(const char *path)
{
    return has_power() ? native_files.remove(path) : -1;
}

static int cut_rename(const char *from, const char *to)
{
    bool can = renaming == RENAMES || (renaming == RENAMES_TO_NEW_NAMES && !file_exists(to));
    return can && has_power() ? native_files.rename(from, to) : -1;
}

static struct retro_vfs_interface *cut_vfs(void)
{
    static struct retro_vfs_interface vfs;
    vfs = native_files;
    vfs.open = cut_open;
    vfs.write = cut_write;
    vfs.remove = cut_remove;
    vfs.rename = cut_rename;
    return &vfs;
}

static Environment environment = {.save_folder = FOLDER};

static HostFiles empty_folder(void)
{
    environment.vfs = cut_vfs();
    steps_left = NO_CUT;
    run_command("rm -rf saves && mkdir -p " FOLDER);
    return files_of(&environment);
}

static bool put(const HostFiles *files, const char *text)
{
    return files->write(files->context, SAVE, text, strlen(text));
}

/* What a start finds: "" where there is no file. */
static const char *found(const HostFiles *files)
{
    Buffer bytes = {0};
    Fault fault;
    host_recover(files, FOLDER);
    Listing listing = host_list(files, FOLDER, LIST_FILES);
    bool is_listed = listing.count && strcmp(listing.names[0], "disk.img") == 0;
    for (size_t i = 0; i < listing.count; i++)
        CHECK(!strstr(listing.names[i], ".pending"));
    listing_free(&listing);
    CHECK_EQ(host_read(files, SAVE, MIB, &bytes, &fault), is_listed);
    const char *text = test_format("%.*s", (int)bytes.size, bytes.size ? (const char *)bytes.bytes : "");
    buffer_free(&bytes);
    return text;
}

static const char old_text[] = "What was saved before, which is the longer of the two by some way",
                  new_text[] = "What is being saved as the power fails";

/* Returns whether the write was done before the cut. */
static bool write_and_cut(const char *before, int32_t steps, int32_t steps_of_recovery)
{
    HostFiles files = empty_folder();
    CHECK(!*before || put(&files, before));
    steps_left = steps;
    bool written = put(&files, new_text);
    steps_left = steps_of_recovery;
    const char *first = renaming == NEVER_RENAMES ? found(&files) : NULL;
    steps_left = NO_CUT;
    const char *second = found(&files);
    if (written || strcmp(second, before) != 0)
        CHECK_TEXT(second, new_text);
    if (first) /* even where nothing can be written, what is read is whole */
        CHECK_TEXT(first, second);
    CHECK(put(&files, "Later") && !file_exists(SAVE ".pending"));
    CHECK_TEXT((const char *)read_file(SAVE).bytes, "Later");
    return written;
}

TEST(safe_write_leaves_the_old_or_the_new_wherever_it_is_cut)
{
    for (renaming = RENAMES; renaming < RENAMINGS; renaming++) {
        for (int exists = 0; exists < 2; exists++) {
            int32_t steps = 0;
            while (!write_and_cut(exists ? old_text : "", steps, steps % 5))
                CHECK(++steps < 100);
            CHECK(steps > 3);
        }
    }
}

/* The last step of a write is the removal of the pending file. */
static HostFiles with_pending_file(void)
{
    renaming = NEVER_RENAMES;
    HostFiles files = empty_folder();
    steps_left = NO_CUT / 4;
    CHECK(put(&files, new_text));
    steps_left = NO_CUT / 4 - steps_left - 1;
    CHECK(!put(&files, new_text) && file_exists(SAVE ".pending"));
    write_text(SAVE, old_text);
    steps_left = NO_CUT;
    return files;
}

TEST(safe_write_discards_a_pending_file_with_any_byte_wrong)
{
    HostFiles files = with_pending_file();
    Blob pending = read_file(SAVE ".pending");
    for (size_t at = 0; at < pending.size; at++) {
        pending.bytes[at] ^= 1;
        write_file(SAVE ".pending", pending.bytes, pending.size);
        pending.bytes[at] ^= 1;
        CHECK_TEXT(found(&files), old_text);
        CHECK(!file_exists(SAVE ".pending"));
    }
    write_file(SAVE ".pending", pending.bytes, pending.size);
    CHECK_TEXT(found(&files), new_text);
}

TEST(safe_write_is_finished_before_a_file_grows_or_goes)
{
    HostFiles files = with_pending_file();
    CHECK(files.write_at(files.context, SAVE, strlen(new_text), "!", 1));
    CHECK_TEXT(found(&files), test_format("%s!", new_text));
    files = with_pending_file();
    CHECK(files.remove(files.context, SAVE));
    CHECK_TEXT(found(&files), "");
}

TEST(safe_write_is_read_but_not_finished_by_run_ahead)
{
    HostFiles files = with_pending_file();
    environment.is_shadow = true;
    CHECK_TEXT(found(&files), new_text);
    CHECK_TEXT((const char *)read_file(SAVE).bytes, old_text);
}

TEST(safe_write_leaves_the_users_own_folders_alone)
{
    HostFiles files = empty_folder();
    write_text("mine/list.pending", "Not Warmboot's file at all");
    CHECK_EQ(files.size(files.context, "mine/list"), -1);
    Listing listing = host_list(&files, "mine", LIST_FILES);
    CHECK(listing.count == 1 && strcmp(listing.names[0], "list.pending") == 0);
    listing_free(&listing);
}

TEST(safe_write_keeps_disks_and_loose_files_where_nothing_can_be_renamed)
{
    const TestFile files[] = {{"V0.TXT", "Kept on disk\r\n", 0, 0}, {0}};
    Volume volume = make_volume(machines[0]->formats[0], files);
    const char *contents[] = {write_imd_image("disk.imd", &volume), write_zip("files.zip", files)};
    renaming = NEVER_RENAMES;
    rig_frontend()->vfs = cut_vfs();
    for (size_t i = 0; i < 2; i++) {
        rig_start(contents[i], NULL);
        for (int version = 0; version < 2; version++) {
            rig_wait("A>");
            rig_type(test_format("REN V%d.TXT=V%d.TXT\r", version + 1, version));
            rig_run(60);
            rig_restart();
        }
        rig_wait("A>");
        rig_command("TYPE V2.TXT", "Kept on disk");
        CHECK_EQ(run_command("find saves -name '*.partial' -o -name '*.pending'").size, 0);
    }
}
