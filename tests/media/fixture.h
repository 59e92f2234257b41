/* A disk set on the test's scratch folder, without a frontend or a running machine. The tests play the guest.
 */
#ifndef TESTS_MEDIA_FIXTURE_H
#define TESTS_MEDIA_FIXTURE_H

#include "core/media/disk_set/disk_set.h"
#include "machines/elzet80/formats.h"
#include "machines/hp125/formats.h"
#include "machines/p2000c/formats.h"
#include "machines/superbrain2/formats.h"
#include "machines/vector4/formats.h"
#include "tests/support/disks.h"
#include "tests/support/test.h"

enum { THREE_SECONDS = 3 * FRAMES_PER_SECOND };

/* Set what differs from the defaults, and open it. Saves go to "saves", and formats come from "diskdefs". */
typedef struct Fixture {
    const Machine *machine;  /* NULL for the one that the content suggests */
    const char *save_folder; /* within "saves"; NULL for that itself */
    const char *floppy_format, *hard_disk_format;
    void (*log)(void *fixture, const char *text);
    uint32_t initial_index;
    const char *initial_path;
    bool disk_full;
    const char *unwritable; /* no path that has this text can be written; may be NULL */
    uint32_t fatal_write;   /* the count of `writes` at which the process is killed; 0 for never */

    DiskSet *disks;
    Drives *drives;
    uint32_t writes; /* and removals, on the host */
    size_t bytes_written;
    bool killed; /* nothing reaches the host or the user any more */
    char told[4096];
} Fixture;

bool fixture_try(Fixture *fixture, const char *path);
void fixture_open(Fixture *fixture, const char *path);
void fixture_close(Fixture *fixture);
void fixture_kill(Fixture *fixture);
void fixture_reopen(Fixture *fixture, const char *path);
void fixture_run(Fixture *fixture, uint32_t frames);
const Volume *fixture_drive(const Fixture *fixture, char letter);
const Machine *machine_named(const char *id);

/* These fail the test unless a message had the text. The first forgets the messages. */
void expect_told(Fixture *fixture, const char *text);
void expect_refusal(const char *path, const char *text);

/* Opens the content as the next run would, and fails the test unless NOTE.TXT starts with the text and the
 * user is told `message`, or nothing if that is NULL. The run is killed, and so writes nothing at its end. */
void expect_next_run(const char *path, const char *text, const char *message);

Blob fixture_save_state(const Fixture *fixture);
const char *fixture_load_state(Fixture *fixture, Blob state); /* the fault, or NULL */

/* Whether the drive has the file, and it starts with the text. */
bool fixture_has(const Fixture *fixture, char letter, const char *name, const char *text);

/* Writes the text over the start of a file, as a guest would. */
void overwrite_file(const Volume *volume, const char *name, const char *text);

/* These do what a guest would, to files of one block. The first makes the file anew. */
void guest_write(const Volume *volume, const char *name, const void *bytes, size_t size);
void guest_write_text(const Volume *volume, const char *name, const char *text);
void guest_erase(const Volume *volume, const char *name);
void guest_rename(const Volume *volume, const char *name, const char *new_name);

/* How many backups have the text in them. */
uint32_t backups_holding(const char *text);

/* Changes bytes in each directory entry of a file. */
void patch_entries(const Volume *volume, const char *name, size_t offset, const char *bytes);

/* A volume with NOTE.TXT alone, which holds the text. */
Volume note_volume(const DiskFormat *format, const char *text);

const char *write_note_image(const char *path, const char *text);

/* Content whose NOTE.TXT says "First", and no saves. */
typedef enum NoteContent { NOTE_IMAGE, NOTE_ZIPPED_IMAGE, NOTE_FILES, NOTE_CONTENTS } NoteContent;
const char *write_note_content(NoteContent kind);

/* These write over NOTE.TXT on A:. The second does so in a run of its own. */
void write_note(const Fixture *fixture, const char *text);
void save_note(const char *path, const char *text);

/* Up to `count` files of random sizes and contents, named F0.DAT and so on, that fit the format. */
TestFile *random_files(Random *random, const DiskFormat *format, size_t count);
void expect_files(const Volume *volume, const TestFile *files);

const char *write_laid_out(const char *path, const Volume *volume, bool sides_in_turn, bool complemented);

/* A raw image as CP/M sees it, and in tools/diskdefs its format, under the name "test". */
void write_for_cpmtools(const char *path, const Volume *volume);

#endif
