#include "core/media/saves/journal.h"

#include <string.h>

#include "core/base/bytes.h"

enum { BASE_AT = 8, DIGEST_AT = 16, STEP_AT = 24, STEP_SIZE = 7, HEADER_SIZE = 32 };
enum { LENGTH_SIZE = 4, RUN_HEADER_SIZE = 8, CHECKSUM_SIZE = 8 };

/* Disks are compared in long stretches, and those that differ in short ones. */
enum { LONG_STRETCH = 16 * KIB, SHORT_STRETCH = 256 };

static const uint8_t magic[BASE_AT] = {'W', 'B', 'J', 'O', 'U', 'R', 'N', '2'};

static uint64_t get_le64(const uint8_t *at)
{
    return get_le32(at) | (uint64_t)get_le32(at + 4) << 32;
}

static void put_le64(uint8_t *at, uint64_t value)
{
    put_le32(at, (uint32_t)value);
    put_le32(at + 4, (uint32_t)(value >> 32));
}

static void put_step(uint8_t *at, DiskShape shape, bool displaces)
{
    at[0] = displaces;
    put_le16(at + 1, shape.cylinders);
    at[3] = shape.heads;
    at[4] = shape.sectors;
    put_le16(at + 5, shape.records);
}

/* The size of the disk after the step, or 0 for an impossible one. */
static size_t get_shape(const uint8_t *step, DiskShape *shape)
{
    *shape = (DiskShape){get_le16(step + 1), step[3], step[4], get_le16(step + 5)};
    uint64_t size = disk_shape_size(*shape);
    return shape->heads <= DISK_MAX_HEADS && shape->records && size <= DISK_MAX_STORE ? (size_t)size : 0;
}

static size_t held_size(const Journal *journal)
{
    return journal->copy.size - HEADER_SIZE;
}

/* The checked payload of the next change, or one of no bytes. */
static Reader take_change(const Journal *journal, Reader *file, uint64_t *checksum)
{
    const uint8_t *start = reader_take(file, LENGTH_SIZE);
    size_t length = start ? get_le32(start) : 0;
    const uint8_t *payload = length >= STEP_SIZE ? reader_take(file, length) : NULL;
    const uint8_t *sum = payload ? reader_take(file, CHECKSUM_SIZE) : NULL;
    *checksum = sum ? hash_bytes(journal->checksum, start, LENGTH_SIZE + length) : 0;
    return sum && get_le64(sum) == *checksum ? (Reader){payload, length} : (Reader){0};
}

static bool take_run(Reader *runs, size_t disk_bytes, size_t *offset, Reader *bytes)
{
    const uint8_t *header = reader_take(runs, RUN_HEADER_SIZE);
    if (!header)
        return false;
    *offset = get_le32(header);
    bytes->left = get_le32(header + 4);
    bytes->at = reader_take(runs, bytes->left);
    return bytes->at && *offset <= disk_bytes && bytes->left <= disk_bytes - *offset;
}

/* A disk that grows comes with all its new bytes, which bounds the memory that a journal can ask for. */
static bool apply(Journal *journal, Reader payload)
{
    DiskShape shape;
    const uint8_t *step = reader_take(&payload, STEP_SIZE);
    size_t size = step ? get_shape(step, &shape) : 0, before = held_size(journal), offset;
    if (size == 0 || size > before + payload.left)
        return false;
    Reader bytes;
    for (Reader runs = payload; runs.left;)
        if (!take_run(&runs, size, &offset, &bytes))
            return false;
    uint8_t *added = size > before ? buffer_extend(&journal->copy, size - before) : NULL;
    if (size > before && !added)
        return false;
    if (added)
        memset(added, 0, size - before);
    journal->copy.size = HEADER_SIZE + size;
    while (take_run(&payload, size, &offset, &bytes))
        memcpy(journal->copy.bytes + HEADER_SIZE + offset, bytes.at, bytes.left);
    journal->shape = shape;
    journal->displaces = step[0];
    journal->has_displaced |= journal->displaces;
    return true;
}

bool journal_read_start(Journal *journal, Reader *file)
{
    *journal = (Journal){.file_size = file->left};
    const uint8_t *header = reader_take(file, HEADER_SIZE);
    bool is_journal = header && memcmp(header, magic, sizeof magic) == 0;
    size_t size = is_journal ? get_shape(header + STEP_AT, &journal->shape) : 0;
    const uint8_t *slots = size ? reader_take(file, size + CHECKSUM_SIZE) : NULL;
    if (slots && get_le64(slots + size) == hash_bytes(0, header, HEADER_SIZE))
        buffer_add(&journal->copy, header, HEADER_SIZE + size);
    if (!slots || journal->copy.size == 0) {
        journal_free(journal);
        return false;
    }
    journal->base = get_le64(header + BASE_AT);
    journal->has_displaced = journal->displaces = header[STEP_AT];
    journal->checksum = get_le64(slots + size);
    journal->end = journal->file_size - file->left;
    return true;
}

bool journal_read_change(Journal *journal, Reader *file)
{
    uint64_t checksum;
    if (!apply(journal, take_change(journal, file, &checksum)))
        return false;
    journal->checksum = checksum;
    journal->end = journal->file_size - file->left;
    return true;
}

bool journal_next_displaces(const Journal *journal, Reader file)
{
    uint64_t checksum;
    Reader payload = take_change(journal, &file, &checksum);
    return payload.left && payload.at[0];
}

Disk journal_disk(const Journal *journal, const Disk *like)
{
    Disk disk = *like;
    disk.shape = journal->shape;
    disk.slots = journal->copy.bytes + HEADER_SIZE;
    disk.capacity = held_size(journal);
    return disk;
}

bool journal_is_current(const Journal *journal, const HostFiles *files, const char *path)
{
    uint8_t sum[CHECKSUM_SIZE];
    int64_t size = files->size(files->context, path);
    if (journal->end == 0)
        return size < 0;
    return size == (int64_t)journal->file_size &&
           files->read(files->context, path, journal->end - sizeof sum, sum, sizeof sum) &&
           get_le64(sum) == journal->checksum;
}

bool journal_is_full(const Journal *journal)
{
    return journal->end && journal->end > (uint64_t)held_size(journal) + JOURNAL_FULL;
}

static bool start(Journal *journal, const HostFiles *files, const char *path, const Disk *disk, uint64_t base,
                  bool displaces, Fault *fault)
{
    size_t size = disk_size(disk);
    uint8_t *header = buffer_extend(&journal->copy, HEADER_SIZE + size + CHECKSUM_SIZE);
    if (header) {
        memset(header, 0, HEADER_SIZE);
        memcpy(header, magic, sizeof magic);
        put_le64(header + BASE_AT, base);
        put_le64(header + DIGEST_AT, disk->digest);
        put_step(header + STEP_AT, disk->shape, displaces);
        memcpy(header + HEADER_SIZE, disk->slots, size);
        journal->checksum = hash_bytes(0, header, HEADER_SIZE);
        put_le64(header + HEADER_SIZE + size, journal->checksum);
    }
    if (!(header ? host_write(files, path, header, journal->copy.size, fault) : fault_no_memory(fault))) {
        journal_free(journal);
        return false;
    }
    journal->end = journal->file_size = journal->copy.size;
    journal->copy.size -= CHECKSUM_SIZE;
    journal->shape = disk->shape;
    journal->base = base;
    journal->has_displaced = journal->displaces = displaces;
    return true;
}

static bool is_unchanged(const Journal *journal, const Disk *disk, size_t offset, size_t size)
{
    return offset + size <= held_size(journal) &&
           memcmp(journal->copy.bytes + HEADER_SIZE + offset, disk->slots + offset, size) == 0;
}

static void add_run(Buffer *change, const Disk *disk, size_t from, size_t to)
{
    uint8_t header[RUN_HEADER_SIZE];
    if (from == to)
        return;
    put_le32(header, (uint32_t)from);
    put_le32(header + 4, (uint32_t)(to - from));
    buffer_add(change, header, sizeof header);
    buffer_add(change, disk->slots + from, to - from);
}

static void add_runs(Buffer *change, const Journal *journal, const Disk *disk)
{
    size_t size = disk_size(disk), from = 0;
    for (size_t at = 0, stretch; at < size; at += stretch) {
        stretch = size - at < LONG_STRETCH ? size - at : LONG_STRETCH;
        if (at % LONG_STRETCH || !is_unchanged(journal, disk, at, stretch)) {
            stretch = stretch < SHORT_STRETCH ? stretch : SHORT_STRETCH;
            if (!is_unchanged(journal, disk, at, stretch))
                continue;
        }
        add_run(change, disk, from, at);
        from = at + stretch;
    }
    add_run(change, disk, from, size);
}

static bool append(Journal *journal, const HostFiles *files, const char *path, Buffer *change, Fault *fault)
{
    size_t length = change->size - LENGTH_SIZE;
    if (!buffer_extend(change, CHECKSUM_SIZE))
        return fault_no_memory(fault);
    put_le32(change->bytes, (uint32_t)length);
    uint64_t checksum = hash_bytes(journal->checksum, change->bytes, LENGTH_SIZE + length);
    put_le64(change->bytes + LENGTH_SIZE + length, checksum);
    bool written = files->write_at(files->context, path, journal->end, change->bytes, change->size) &&
                   (!files->sync || files->sync(files->context, path));
    journal->file_size = (uint64_t)files->size(files->context, path);
    if (!written)
        return fault_set(fault, "the save folder is full or cannot be written");
    if (!apply(journal, (Reader){change->bytes + LENGTH_SIZE, length}))
        return fault_no_memory(fault);
    journal->end += change->size;
    journal->checksum = checksum;
    return true;
}

bool journal_write(Journal *journal, const HostFiles *files, const char *path, const Disk *disk,
                   uint64_t base, bool displaces, Fault *fault)
{
    if (journal->end == 0)
        return start(journal, files, path, disk, base, displaces, fault);
    uint8_t step[LENGTH_SIZE + STEP_SIZE] = {0};
    put_step(step + LENGTH_SIZE, disk->shape, displaces);
    Buffer change = {0};
    buffer_add(&change, step, sizeof step);
    add_runs(&change, journal, disk);
    bool written = append(journal, files, path, &change, fault);
    buffer_free(&change);
    return written;
}

void journal_free(Journal *journal)
{
    buffer_free(&journal->copy);
    *journal = (Journal){0};
}
