/* A zip, read through minizip. Only the members that are asked for are fetched, and none is put on the host.
 */
#ifndef CORE_MEDIA_ARCHIVES_ARCHIVE_H
#define CORE_MEDIA_ARCHIVES_ARCHIVE_H

#include "core/base/host_folders.h"

enum { ARCHIVE_MAX_MEMBERS = 4096, ARCHIVE_CACHE_SIZE = 4 * KIB };

typedef struct Member {
    char *name; /* UTF-8, with forward slashes */
    uint64_t size;
    uint32_t crc;
    bool encrypted, supported;
    uint64_t directory_offset, number;
} Member;

/* Set `files` and `path`, or else `memory`, and leave the rest zero. It must not move while it is open. */
typedef struct Archive {
    const HostFiles *files;
    const char *path;
    Reader memory;

    Member *members; /* in natural order, without folders, hidden files and the litter of desktops */
    size_t count;
    bool over_limit;

    void *zip;
    uint64_t size, position, cache_start;
    size_t cache_size;
    bool read_failed;
    uint8_t cache[ARCHIVE_CACHE_SIZE];
} Archive;

bool archive_recognise(const uint8_t *start, uint64_t size);

/* Close it whether or not it opened. */
bool archive_open(Archive *archive, Fault *fault);
void archive_close(Archive *archive);

/* Replaces what is in `bytes`. The caller has bounded the member's size. */
bool archive_read(Archive *archive, const Member *member, Buffer *bytes, Fault *fault);

/* The first bytes of a member, as many as there are. */
bool archive_peek(Archive *archive, const Member *member, uint8_t *start, size_t count);

/* Hidden files, and those that desktops leave behind. */
bool is_litter(const char *path);

#endif
