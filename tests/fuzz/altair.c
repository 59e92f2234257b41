/* Altair images. The input takes the place of a minidisk's last boot track and those behind it. */
#include <string.h>

#include "core/disk/layout.h"
#include "core/media/containers/altair.h"
#include "tests/fuzz/support/media.h"
#include "tests/media/track_writers.h"

enum { TRACK_SIZE = 16 * 137, START = 3 * TRACK_SIZE };

static Buffer minidisk;

void fuzz_make_seeds(void)
{
    Disk *disk =
        format_new_disk(&(DiskFormat){.cylinders = 35, .heads = 1, .sectors = 16, .sector_size = 128});
    write_altair(disk, &minidisk);
    disk_free(disk);
    fuzz_seed(minidisk.bytes + START, (size_t)2 * TRACK_SIZE);
    memset(minidisk.bytes + START, 0, minidisk.size - START);
}

void fuzz_try(Reader input)
{
    Buffer file = {0}, saved = {0};
    Disk *disk = disk_new(), *again = disk_new();
    Fault fault;
    buffer_add(&file, minidisk.bytes, minidisk.size);
    memcpy(file.bytes + START, input.at, input.left < file.size - START ? input.left : file.size - START);
    fuzz_require(altair_read(disk, (Reader){file.bytes, file.size}, &fault), "any file of this size is read");
    disk_write_sector(disk, 20, 0, input.left % 16, file.bytes + START, false);
    fuzz_require(altair_write(disk, &saved) &&
                     altair_read(again, (Reader){saved.bytes, saved.size}, &fault) &&
                     again->digest == disk->digest,
                 "the save holds the same sectors");
    buffer_free(&file);
    buffer_free(&saved);
    disk_free(disk);
    disk_free(again);
}
