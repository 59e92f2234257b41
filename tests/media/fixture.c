#define _POSIX_C_SOURCE 200809L
#include "tests/media/fixture.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "core/media/containers/container.h"
#include "core/media/directory/names.h"
#include "core/media/disk_set/disk_set_state.h"

static int64_t host_size(void *fixture, const char *path)
{
    (void)fixture;
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : -1;
}

static bool host_fetch(void *fixture, const char *path, uint64_t offset, void *bytes, size_t count)
{
    (void)fixture;
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    bool read = fseek(file, (long)offset, SEEK_SET) == 0 && fread(bytes, 1, count, file) == count;
    fclose(file);
    return read;
}

static bool host_names(void *fixture, const char *path, FolderVisitor visit, void *visitor)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (struct dirent *entry; (entry = readdir(folder));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            visit(visitor, entry->d_name, host_size(fixture, test_format("%s/%s", path, entry->d_name)) < 0);
    closedir(folder);
    return true;
}

/* Counts a write. The fatal one is cut short, and later ones come to nothing. */
static size_t bytes_that_arrive(Fixture *fixture, const char *path, size_t size)
{
    CHECK(strncmp(path, "saves/", strlen("saves/")) == 0 && !strstr(path, "/../"));
    fixture->killed = ++fixture->writes == fixture->fatal_write;
    fixture->bytes_written += size;
    return fixture->killed ? size / 2 : size;
}

static bool is_writable(const Fixture *fixture, const char *path)
{
    return !fixture->disk_full && !(fixture->unwritable && strstr(path, fixture->unwritable));
}

static bool put_bytes(const char *path, const char *mode, uint64_t offset, const void *bytes, size_t size)
{
    FILE *file = fopen(path, mode);
    if (!file)
        return false;
    CHECK(fseek(file, (long)offset, SEEK_SET) == 0 && (size == 0 || fwrite(bytes, 1, size, file) == size));
    return fclose(file) == 0;
}

static bool host_store(void *context, const char *path, const void *bytes, size_t size)
{
    Fixture *fixture = context;
    if (fixture->killed || !is_writable(fixture, path))
        return fixture->killed;
    size = bytes_that_arrive(fixture, path, size);
    return put_bytes(fixture->killed ? test_format("%s.partial", path) : path, "wb", 0, bytes, size);
}

static bool host_append(void *context, const char *path, uint64_t offset, const void *bytes, size_t size)
{
    Fixture *fixture = context;
    if (fixture->killed)
        return true;
    bool fits = is_writable(fixture, path);
    return put_bytes(path, "r+b", offset, bytes, fits ? bytes_that_arrive(fixture, path, size) : size / 2) &&
           fits;
}

static bool host_remove(void *context, const char *path)
{
    Fixture *fixture = context;
    if (!fixture->killed)
        bytes_that_arrive(fixture, path, 0);
    return fixture->killed || remove(path) == 0;
}

static bool host_make_folder(void *fixture, const char *path)
{
    struct stat status;
    return ((Fixture *)fixture)->killed || mkdir(path, 0777) == 0 ||
           (stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

static void hear(void *context, const char *message)
{
    Fixture *fixture = context;
    size_t length = strlen(fixture->told);
    if (!fixture->killed)
        snprintf(fixture->told + length, sizeof fixture->told - length, "%s\n", message);
}

const Machine *machine_named(const char *id)
{
    for (const Machine *const *machine = machines; *machine; machine++)
        if (strcmp((*machine)->id, id) == 0)
            return *machine;
    FAIL("there is no machine %s", id);
}

bool fixture_try(Fixture *fixture, const char *path)
{
    DiskSetSetup setup = {.files = {fixture, host_size, host_fetch, host_names, host_store, host_remove,
                                    host_make_folder, host_append, NULL, NULL},
                          .context = fixture,
                          .tell_user = hear,
                          .log = fixture->log,
                          .machines = machines,
                          .save_folder = fixture->save_folder ? fixture->save_folder : "saves",
                          .diskdefs = "diskdefs",
                          .settings = {.second_drive = SECOND_DRIVE_AUTO,
                                       .floppy_format = fixture->floppy_format,
                                       .hard_disk_format = fixture->hard_disk_format},
                          .initial_index = fixture->initial_index,
                          .initial_path = fixture->initial_path};
    fixture->told[0] = '\0';
    fixture->killed = false;
    fixture->disks = disk_set_open(&setup, path);
    if (!fixture->disks)
        return false;
    const Machine *machine = fixture->machine ? fixture->machine : disk_set_suggested_machine(fixture->disks);
    fixture->drives = disk_set_mount(fixture->disks, machine ? machine : machines[0]);
    return true;
}

void fixture_open(Fixture *fixture, const char *path)
{
    if (!fixture_try(fixture, path))
        FAIL("%s was refused: %s", path, fixture->told);
}

void fixture_close(Fixture *fixture)
{
    disk_set_close(fixture->disks);
    fixture->disks = NULL;
}

void fixture_kill(Fixture *fixture)
{
    fixture->killed = true;
    fixture_close(fixture);
}

void fixture_reopen(Fixture *fixture, const char *path)
{
    fixture_close(fixture);
    fixture_open(fixture, path);
}

void fixture_run(Fixture *fixture, uint32_t frames)
{
    while (frames--)
        disk_set_end_frame(fixture->disks, true);
}

const Volume *fixture_drive(const Fixture *fixture, char letter)
{
    CHECK(letter - 'A' < fixture->drives->letter_count);
    return &fixture->drives->letters[letter - 'A'];
}

void expect_told(Fixture *fixture, const char *text)
{
    if (!strstr(fixture->told, text))
        FAIL("wanted a message with \"%s\", and got: %s", text, fixture->told);
    fixture->told[0] = '\0';
}

void expect_refusal(const char *path, const char *text)
{
    Fixture fixture = {0};
    if (fixture_try(&fixture, path))
        FAIL("%s was accepted", path);
    expect_told(&fixture, text);
}

void expect_next_run(const char *path, const char *text, const char *message)
{
    Fixture next = {0};
    fixture_open(&next, path);
    if (!fixture_has(&next, 'A', "NOTE.TXT", text))
        FAIL("%s does not show \"%s\". Messages: %s", path, text, next.told);
    if (message)
        expect_told(&next, message);
    else if (*next.told || next.writes)
        FAIL("opening %s took %u writes. Messages: %s", path, next.writes, next.told);
    fixture_kill(&next);
}

const char *write_note_image(const char *path, const char *text)
{
    Volume volume = note_volume(&p2c_format_160k, text);
    return write_raw_image(path, &volume);
}

const char *write_note_content(NoteContent kind)
{
    run_command("rm -rf saves");
    if (kind == NOTE_IMAGE)
        return write_note_image("disk.img", "First");
    Volume volume = note_volume(&p2c_format_160k, "First");
    Blob imd = read_file(write_imd_image("disk.imd", &volume));
    TestFile member = {"disk.imd", imd.bytes, imd.size, 0};
    return write_zip(
        "set.zip",
        (TestFile[]){kind == NOTE_ZIPPED_IMAGE ? member : (TestFile){"note.txt", "First", 0, 0}, {0}});
}

void write_note(const Fixture *fixture, const char *text)
{
    overwrite_file(fixture_drive(fixture, 'A'), "NOTE.TXT", text);
}

void save_note(const char *path, const char *text)
{
    Fixture fixture = {0};
    fixture_open(&fixture, path);
    write_note(&fixture, text);
    fixture_close(&fixture);
}

Blob fixture_save_state(const Fixture *fixture)
{
    State measurer = state_measurer();
    disk_set_state(fixture->disks, &measurer);
    Blob blob = {test_alloc(measurer.at), measurer.at};
    State saver = state_saver(blob.bytes, blob.size);
    disk_set_state(fixture->disks, &saver);
    CHECK(!saver.error && saver.at == blob.size);
    return blob;
}

const char *fixture_load_state(Fixture *fixture, Blob state)
{
    State loader = state_loader(state.bytes, state.size);
    disk_set_state(fixture->disks, &loader);
    return loader.error;
}

bool fixture_has(const Fixture *fixture, char letter, const char *name, const char *text)
{
    const Volume *volume = fixture_drive(fixture, letter);
    Blob file = volume->format ? volume_file(volume, 0, name) : (Blob){0};
    return file.bytes && file.size >= strlen(text) && memcmp(file.bytes, text, strlen(text)) == 0;
}

/* Finds the next directory entry of a file, from `*index` on, and leaves its record in `record`. */
static uint8_t *find_entry(const Volume *volume, const char *text, uint32_t *index, uint8_t *record,
                           DirectoryEntry *entry)
{
    FileName name;
    CHECK(name_make_legal(text, &name));
    for (; *index <= volume->format->dpb.drm; ++*index) {
        CHECK_EQ(volume_read_area(volume, *index / ENTRIES_PER_RECORD, record), DISK_OK);
        uint8_t *bytes = record + *index % ENTRIES_PER_RECORD * DIRECTORY_ENTRY_SIZE;
        if (directory_decode(volume->format, bytes, entry) && memcmp(&entry->name, &name, sizeof name) == 0)
            return bytes;
    }
    return NULL;
}

void overwrite_file(const Volume *volume, const char *name, const char *text)
{
    uint8_t record[RECORD_SIZE];
    DirectoryEntry entry;
    CHECK(find_entry(volume, name, &(uint32_t){0}, record, &entry));
    memset(record, END_OF_TEXT, sizeof record);
    for (size_t i = 0; text[i]; i++)
        record[i] = (uint8_t)text[i];
    CHECK_EQ(volume_write_area(volume, directory_area_record(volume->format, &entry, 0), record), DISK_OK);
}

void patch_entries(const Volume *volume, const char *name, size_t offset, const char *bytes)
{
    uint8_t record[RECORD_SIZE];
    DirectoryEntry entry;
    uint32_t patched = 0, index = 0;
    for (uint8_t *found; (found = find_entry(volume, name, &index, record, &entry)); index++, patched++) {
        for (size_t i = 0; bytes[i]; i++)
            found[offset + i] = (uint8_t)bytes[i];
        CHECK_EQ(volume_write_area(volume, index / ENTRIES_PER_RECORD, record), DISK_OK);
    }
    CHECK(patched > 0);
}

static void replace_entries(const Volume *volume, const char *name, const FileName *replacement, size_t size)
{
    uint8_t record[RECORD_SIZE];
    DirectoryEntry entry;
    uint32_t index = 0;
    for (uint8_t *found; (found = find_entry(volume, name, &index, record, &entry)); index++) {
        memcpy(found, replacement, size);
        CHECK_EQ(volume_write_area(volume, index / ENTRIES_PER_RECORD, record), DISK_OK);
    }
}

void guest_erase(const Volume *volume, const char *name)
{
    replace_entries(volume, name, &(FileName){.user = BLANK_BYTE}, 1);
}

void guest_rename(const Volume *volume, const char *name, const char *new_name)
{
    FileName replacement;
    CHECK(name_make_legal(new_name, &replacement));
    replace_entries(volume, name, &replacement, sizeof replacement);
}

static uint32_t first_free_block(const Volume *volume)
{
    Directory directory;
    bool used[FORMAT_MAX_BLOCKS] = {false};
    CHECK(directory_read(&directory, volume));
    for (size_t i = 0; i < directory.count * ENTRY_MAX_BLOCKS; i++)
        used[directory.entries[i / ENTRY_MAX_BLOCKS].blocks[i % ENTRY_MAX_BLOCKS]] = true;
    directory_free(&directory);
    uint32_t block = format_directory_blocks(volume->format);
    while (used[block])
        block++;
    return block;
}

void guest_write(const Volume *volume, const char *name, const void *bytes, size_t size)
{
    guest_erase(volume, name);
    Packer packer = {*volume, 0, first_free_block(volume) - format_directory_blocks(volume->format)};
    for (uint8_t record[RECORD_SIZE];; packer.entries++) {
        CHECK_EQ(volume_read_area(volume, packer.entries / ENTRIES_PER_RECORD, record), DISK_OK);
        if (record[packer.entries % ENTRIES_PER_RECORD * DIRECTORY_ENTRY_SIZE] == BLANK_BYTE)
            break;
    }
    PackedFile file = {.bytes = bytes, .size = size};
    CHECK(size <= format_block_size(volume->format) && name_make_legal(name, &file.name) &&
          packer_add(&packer, &file));
}

void guest_write_text(const Volume *volume, const char *name, const char *text)
{
    guest_write(volume, name, text, strlen(text));
}

uint32_t backups_holding(const char *text)
{
    Blob count = run_command("find saves/backups -name '*.gz' 2>/dev/null | while read -r file; do "
                             "gzip -dc \"$file\" | grep -ac '%s'; done | grep -v '^0$' | wc -l",
                             text);
    return (uint32_t)strtoul((const char *)count.bytes, NULL, 10);
}

Volume note_volume(const DiskFormat *format, const char *text)
{
    return make_volume(format, (TestFile[]){{.name = "NOTE.TXT", .bytes = text}, {0}});
}

TestFile *random_files(Random *random, const DiskFormat *format, size_t count)
{
    enum { MAX_SIZE = 70 * KIB };
    TestFile *files = test_alloc((count + 1) * sizeof *files);
    Packer packer = {.volume.format = format};
    for (size_t i = 0, made = 0; i < count; i++) {
        size_t size =
            RECORD_SIZE * (size_t)(1 + random_below(random, (i % 2 ? MAX_SIZE : 3 * KIB) / RECORD_SIZE));
        if (!packer_count(&packer, size, 0))
            continue;
        uint8_t *bytes = test_alloc(size);
        random_fill(random, bytes, size);
        files[made++] = (TestFile){test_format("F%zu.DAT", i), bytes, size,
                                   (uint8_t)(i % 3 == 2 ? random_below(random, 16) : 0)};
    }
    return files;
}

void expect_files(const Volume *volume, const TestFile *files)
{
    for (; files->name; files++) {
        Blob found = volume_file(volume, files->user, files->name);
        if (found.size != files->size || memcmp(found.bytes, files->bytes, found.size) != 0)
            FAIL("%s differs on %s", files->name, volume->format->name);
    }
}

static const char *diskdef_of(const DiskFormat *format)
{
    const Dpb *dpb = &format->dpb;
    uint32_t sectors = dpb->spt * (uint32_t)RECORD_SIZE / format->sector_size;
    uint32_t tracks = dpb->off + (((dpb->dsm + 1U) << dpb->bsh) + dpb->spt - 1) / dpb->spt;
    const char *skew = "";
    for (uint32_t i = 0; format->skew && i < sectors; i++)
        skew = test_format("%s%s%u", skew, i ? "," : " skewtab ", format->skew[i]);
    return test_format(
        "diskdef test\n seclen %u\n tracks %u\n sectrk %u\n blocksize %u\n maxdir %u\n dirblks %u\n"
        " boottrk %u\n logicalextents %u\n%s\n os 2.2\nend\n",
        format->sector_size, tracks, sectors, format_block_size(format), dpb->drm + 1U,
        format_directory_blocks(format), dpb->off, dpb->exm + 1U, skew);
}

const char *write_laid_out(const char *path, const Volume *volume, bool sides_in_turn, bool complemented)
{
    Buffer file = {0};
    CHECK(raw_write(volume->disk, &(RawLayout){*volume->format, sides_in_turn, complemented}, &file));
    write_file(path, file.bytes, file.size);
    buffer_free(&file);
    return path;
}

void write_for_cpmtools(const char *path, const Volume *volume)
{
    write_laid_out(path, volume, volume->format->side_order == SIDES_IN_TURN, volume->format->inverted);
    write_text("tools/diskdefs", diskdef_of(volume->format));
}
