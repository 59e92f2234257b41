/* An archive's own bytes, on the host or in memory. */
#ifndef CORE_MEDIA_ARCHIVES_ARCHIVE_FILE_H
#define CORE_MEDIA_ARCHIVES_ARCHIVE_FILE_H

#include "core/base/host_files.h"

/* An archive's type is recognised by this many of its first bytes. */
enum { ARCHIVE_SIGNATURE_SIZE = 2 * KIB };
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

/* Replaces what is in `bytes` with up to `count` bytes: those that there are. */
bool archive_file_take(ArchiveFile *file, uint64_t at, uint64_t count, Buffer *bytes, Fault *fault);

/* A hash of the start of these bytes, to tell members apart that have no checksum. */
uint32_t archive_file_sample(ArchiveFile *file, uint64_t at, uint64_t count);

#endif
