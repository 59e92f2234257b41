#include "core/media/archives/archive_file.h"

#include <string.h>

bool archive_file_open(ArchiveFile *file, Fault *fault)
{
    int64_t size =
        file->files ? file->files->size(file->files->context, file->path) : (int64_t)file->memory.left;
    if (size <= 0)
        return fault_set(fault, size ? "there is no such file" : "the file is empty");
    file->size = (uint64_t)size;
    return true;
}

/* Headers are read a few bytes at a time, and each read of a host's file is costly. */
static bool read_from_host(ArchiveFile *file, uint64_t at, uint8_t *bytes, size_t count)
{
    const HostFiles *files = file->files;
    if (count >= ARCHIVE_CACHE_SIZE)
        return files->read(files->context, file->path, at, bytes, count);
    if (at < file->cache_start || at + count > file->cache_start + file->cache_size) {
        size_t size = file->size - at < ARCHIVE_CACHE_SIZE ? (size_t)(file->size - at) : ARCHIVE_CACHE_SIZE;
        file->cache_start = at;
        file->cache_size = files->read(files->context, file->path, at, file->cache, size) ? size : 0;
        if (file->cache_size == 0)
            return false;
    }
    memcpy(bytes, file->cache + (at - file->cache_start), count);
    return true;
}

bool archive_file_read(ArchiveFile *file, uint64_t at, uint8_t *bytes, size_t count)
{
    if (at > file->size || count > file->size - at)
        return false;
    if (count == 0)
        return true;
    if (!file->files) {
        memcpy(bytes, file->memory.at + at, count);
        return true;
    }
    bool read = read_from_host(file, at, bytes, count);
    file->read_failed |= !read;
    return read;
}

bool archive_file_take(ArchiveFile *file, uint64_t at, uint64_t count, Buffer *bytes, Fault *fault)
{
    at = at < file->size ? at : file->size;
    count = count < file->size - at ? count : file->size - at;
    bytes->size = 0;
    if (count > SIZE_MAX / 2 || !buffer_extend(bytes, (size_t)count))
        return fault_no_memory(fault);
    return archive_file_read(file, at, bytes->bytes, bytes->size) ||
           fault_set(fault, "the file cannot be read");
}

uint32_t archive_file_sample(ArchiveFile *file, uint64_t at, uint64_t count)
{
    enum { SAMPLE_SIZE = 64 * KIB };
    Buffer sample = {0};
    Fault ignored;
    bool taken = archive_file_take(file, at, count < SAMPLE_SIZE ? count : SAMPLE_SIZE, &sample, &ignored);
    uint64_t hash = taken ? hash_bytes(0, sample.bytes, sample.size) : 0;
    buffer_free(&sample);
    return (uint32_t)hash;
}
