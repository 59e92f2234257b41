/* Disks and archives for tests. What these return lasts until the test ends, and a fault fails the test. */
#ifndef TESTS_SUPPORT_DISKS_H
#define TESTS_SUPPORT_DISKS_H

#include "core/disk/drives.h"
#include "tests/support/files.h"

/* A list of files ends with a NULL name. A size of 0 means that `bytes` is a string. */
typedef struct TestFile {
    const char *name; /* "NOTE.TXT"; in a zip, any path */
    const void *bytes;
    size_t size;
    uint8_t user;
} TestFile;

/* A formatted disk with the files, which may be NULL, on its first volume. */
Volume make_volume(const DiskFormat *format, const TestFile *files);

/* Fills the reserved tracks from the start, in order of sector ID, as CP/M is to see them. */
void put_system_tracks(const Volume *volume, const void *bytes, size_t size);

/* Gives a sector the SECTOR_ flags, or takes it off its track. */
enum { SECTOR_ABSENT = 0xFF };
void spoil_sector(const Volume *volume, uint32_t cylinder, uint32_t head, uint8_t id, uint8_t flags);

/* These return the path. */
const char *write_raw_image(const char *path, const Volume *volume);
const char *write_imd_image(const char *path, const Volume *volume);
const char *write_zip(const char *path, const TestFile *members);

/* Opens an image in any container, such as a save. */
Volume read_image(const char *path, const DiskFormat *format);

/* A file in whole records. Its `bytes` are NULL where there is none. */
Blob volume_file(const Volume *volume, uint8_t user, const char *name);

/* The one file under the folder whose name fits the shell pattern, backups and records aside; NULL where
 * there is none.
 */
const char *find_save(const char *folder, const char *pattern);

/* Puts a volume in a floppy drive and gives it that letter, for tests that run a machine without a library.
 */
void insert_volume(Drives *drives, uint32_t drive, Volume volume);

#endif
