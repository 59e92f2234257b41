#include "core/media/saves/loss.h"

#include <stdlib.h>
#include <string.h>

#include "core/media/directory/directory.h"

static int by_value(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

/* Fills `hashes` with a sorted hash of each file's name and contents. A scribbled directory can claim any
 * amount. */
static bool hash_files(const Volume *volume, Buffer *hashes)
{
    Directory directory;
    Buffer bytes = {0};
    size_t total = 0;
    if (!directory_read(&directory, volume))
        return false;
    for (size_t i = 0; i < directory.count && total <= DISK_MAX_IMAGE;
         i = directory_next_file(&directory, i)) {
        directory_copy_out(&directory, i, &bytes);
        uint64_t hash =
            hash_bytes(hash_bytes(0, &directory.entries[i].name, sizeof(FileName)), bytes.bytes, bytes.size);
        buffer_add(hashes, &hash, sizeof hash);
        total += bytes.size;
    }
    if (hashes->size)
        qsort(hashes->bytes, hashes->size / sizeof(uint64_t), sizeof(uint64_t), by_value);
    bool hashed = !bytes.failed && !hashes->failed && total <= DISK_MAX_IMAGE;
    directory_free(&directory);
    buffer_free(&bytes);
    return hashed;
}

static bool lacks_a_file(const Volume *old, const Volume *next)
{
    Buffer wanted = {0}, present = {0};
    bool lacks = !hash_files(old, &wanted) || !hash_files(next, &present);
    for (size_t at = 0; !lacks && at < wanted.size; at += sizeof(uint64_t))
        lacks = !present.size || !bsearch(wanted.bytes + at, present.bytes, present.size / sizeof(uint64_t),
                                          sizeof(uint64_t), by_value);
    buffer_free(&wanted);
    buffer_free(&present);
    return lacks;
}

/* An erased entry still names its blocks. */
static void mark_blocks_of_files(const Volume *volume, bool *marked)
{
    uint8_t record[RECORD_SIZE];
    for (uint32_t i = 0; i <= volume->format->dpb.drm / ENTRIES_PER_RECORD; i++) {
        bool read = volume_read_area(volume, i, record) == DISK_OK;
        for (const uint8_t *bytes = record; read && bytes < record + RECORD_SIZE;
             bytes += DIRECTORY_ENTRY_SIZE) {
            DirectoryEntry entry;
            if (directory_decode(volume->format, bytes, &entry))
                for (size_t k = 0; k < ENTRY_MAX_BLOCKS; k++)
                    marked[entry.blocks[k]] = true;
        }
    }
}

static bool lacks_record(const Volume *old, const Volume *next, uint32_t track, uint32_t record)
{
    uint8_t before[RECORD_SIZE] = {0}, after[RECORD_SIZE] = {0};
    if (volume_read(old, track, record, before) != volume_read(next, track, record, after))
        return true;
    return !all_alike(before, sizeof before) && memcmp(before, after, sizeof before) != 0;
}

/* Some programs, Forth systems for one, keep their data in blocks that no file has. */
static bool lacks_other_data(const Volume *old, const Volume *next)
{
    const DiskFormat *format = next->format;
    const Dpb *dpb = &format->dpb;
    bool *in_file = calloc(dpb->dsm + 1U, sizeof(bool)), lacks = !in_file;
    if (in_file) {
        mark_blocks_of_files(old, in_file);
        mark_blocks_of_files(next, in_file);
    }
    for (uint32_t i = format_directory_blocks(format) << dpb->bsh; !lacks && i >> dpb->bsh <= dpb->dsm; i++)
        lacks = !in_file[i >> dpb->bsh] &&
                lacks_record(old, next, dpb->off + i / dpb->spt, format_skewed_record(format, i % dpb->spt));
    free(in_file);
    return lacks;
}

bool disk_would_be_lost(Disk *old, Disk *next)
{
    if (old->shape.cylinders != next->shape.cylinders || old->shape.heads != next->shape.heads ||
        disk_size(old) != disk_size(next))
        return true;
    if (memcmp(old->slots, next->slots, disk_size(next)) == 0)
        return false;
    const DiskFormat *format = next->format;
    if (!format)
        return true;
    Volume before = {.disk = old, .format = format}, after = {.disk = next, .format = format};
    for (uint32_t i = 0; i < (uint32_t)format->dpb.off * format->dpb.spt; i++)
        if (lacks_record(&before, &after, i / format->dpb.spt, i % format->dpb.spt))
            return true;
    for (; format; format = format->next_volume) {
        before.format = after.format = format;
        if (lacks_a_file(&before, &after) || lacks_other_data(&before, &after))
            return true;
    }
    return false;
}
