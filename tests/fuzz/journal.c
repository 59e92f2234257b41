/* A disk's journal, with its checksums mended so that the fuzzer gets past them. */
#include <string.h>

#include "core/base/bytes.h"
#include "core/disk/common_formats.h"
#include "core/media/saves/image_files.h"
#include "core/media/saves/loss.h"
#include "tests/fuzz/support/fuzz.h"

enum { HEADER_SIZE = 32, SHAPE_AT = 25, CHECKSUM_SIZE = 8 };

static Buffer seed;

static bool add_to_seed(void *context, const char *path, uint64_t offset, const void *bytes, size_t size)
{
    (void)context, (void)path, (void)offset;
    buffer_add(&seed, bytes, size);
    return true;
}

static bool start_seed(void *context, const char *path, const void *bytes, size_t size)
{
    return add_to_seed(context, path, 0, bytes, size);
}

static int64_t size_of_seed(void *context, const char *path)
{
    (void)context, (void)path;
    return (int64_t)seed.size;
}

void fuzz_make_seeds(void)
{
    HostFiles files = {.size = size_of_seed, .write = start_seed, .write_at = add_to_seed};
    Journal journal = {0};
    Disk *disk = disk_new();
    for (uint8_t step = 0; step < 3; step++) {
        disk_lay_track(disk, step, 0, &(Sector){.id = 1}, 1, step);
        journal_write(&journal, &files, "a.journal", disk, 0, step == 1, &(Fault){""});
    }
    fuzz_seed_buffer(&seed);
    journal_free(&journal);
    disk_free(disk);
}

static bool put_checksum(Buffer *file, uint64_t at, uint64_t sum)
{
    if (at + CHECKSUM_SIZE > file->size)
        return false;
    put_le32(file->bytes + at, (uint32_t)sum);
    put_le32(file->bytes + at + 4, (uint32_t)(sum >> 32));
    return true;
}

static void mend(Buffer *file)
{
    if (file->size < HEADER_SIZE)
        return;
    const uint8_t *shape = file->bytes + SHAPE_AT;
    uint64_t sum = hash_bytes(0, file->bytes, HEADER_SIZE);
    uint64_t at =
        HEADER_SIZE + disk_shape_size((DiskShape){get_le16(shape), shape[2], shape[3], get_le16(shape + 4)});
    while (put_checksum(file, at, sum) && (at += CHECKSUM_SIZE) + 4 <= file->size) {
        uint64_t length = 4 + (uint64_t)get_le32(file->bytes + at);
        if (at + length > file->size)
            return;
        sum = hash_bytes(sum, file->bytes + at, (size_t)length);
        at += length;
    }
}

void fuzz_try(Reader input)
{
    Buffer file = {0}, image = {0};
    buffer_add(&file, input.at, input.left);
    mend(&file);
    Journal journal;
    Reader rest = {file.bytes, file.size};
    if (journal_read_start(&journal, &rest)) {
        for (bool marked = journal_next_displaces(&journal, rest); journal_read_change(&journal, &rest);
             marked = journal_next_displaces(&journal, rest))
            fuzz_require(marked == journal.displaces, "a mark is seen before its change");
        fuzz_require(journal.end <= file.size && journal.copy.size <= file.size,
                     "a disk is no larger than its file");
        Disk like = {.format = &format_osborne_sd}, disk = journal_disk(&journal, &like);
        fuzz_require(!disk_would_be_lost(&disk, &disk), "a disk lacks nothing of itself");
        journal_as_image(&journal, &(Image){.disk = &like, .container = container_universal()}, &image);
        journal_free(&journal);
    }
    buffer_free(&file);
    buffer_free(&image);
}
