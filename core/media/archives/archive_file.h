/* An archive's own bytes, on the host or in memory. */
#ifndef CORE_MEDIA_ARCHIVES_ARCHIVE_FILE_H
#define CORE_MEDIA_ARCHIVES_ARCHIVE_FILE_H

#include "core/base/host_files.h"

enum { ARCHIVE_CACHE_SIZE = 4 * KIB };

/* Set `files` and `path`, or else `memory`, and leave the rest zero. */
typedef struct ArchiveFile {
    const HostFiles *files;
    const char *path;
    Reader memory;

    uint64_t size, cache_start;
    size_t cache_size;
    bool read_failed;
    uint8_t cache[ARCHIVE_CACHE_SIZE];
} ArchiveFile;

/* Finds its size. */
bool archive_file_open(ArchiveFile *file, Fault *fault);

/* False for bytes beyond the end, and where the host fails, which sets `read_failed`. */
bool archive_file_read(ArchiveFile *file, uint64_t at, uint8_t *bytes, size_t count);

#endif
