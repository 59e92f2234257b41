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
