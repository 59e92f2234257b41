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

/* Set what differs from the defaults, and open it. Saves go to "saves", and formats come from "diskdefs". */
typedef struct Fixture {
    const Machine *machine; /* NULL for the one that the content suggests */
    const char *floppy_format, *hard_disk_format;
    uint32_t initial_index;
    const char *initial_path;
    bool disk_full;

    DiskSet *disks;
    Drives *drives;
    uint32_t writes; /* and removals, on the host */
    char told[4096];
} Fixture;

bool fixture_try(Fixture *fixture, const char *path);
void fixture_open(Fixture *fixture, const char *path);
void fixture_close(Fixture *fixture);
void fixture_reopen(Fixture *fixture, const char *path);
void fixture_run(Fixture *fixture, uint32_t frames);
const Volume *fixture_drive(const Fixture *fixture, char letter);
const Machine *machine_named(const char *id);

/* These fail the test unless a message had the text. The first forgets the messages. */
void expect_told(Fixture *fixture, const char *text);
void expect_refusal(const char *path, const char *text);

Blob fixture_save_state(const Fixture *fixture);
const char *fixture_load_state(Fixture *fixture, Blob state); /* the fault, or NULL */

/* Whether the drive has the file, and it starts with the text. */
bool fixture_has(const Fixture *fixture, char letter, const char *name, const char *text);

/* Writes the text over the start of a file, as a guest would. */
void overwrite_file(const Volume *volume, const char *name, const char *text);

/* Changes bytes in each directory entry of a file. */
void patch_entries(const Volume *volume, const char *name, size_t offset, const char *bytes);

/* A volume with NOTE.TXT alone, which holds the text. */
Volume note_volume(const DiskFormat *format, const char *text);

/* Up to `count` files of random sizes and contents, named F0.DAT and so on, that fit the format. */
TestFile *random_files(Random *random, const DiskFormat *format, size_t count);
void expect_files(const Volume *volume, const TestFile *files);

const char *write_laid_out(const char *path, const Volume *volume, bool sides_in_turn, bool complemented);

/* A raw image as CP/M sees it, and in tools/diskdefs its format, under the name "test". */
void write_for_cpmtools(const char *path, const Volume *volume);

#endif
