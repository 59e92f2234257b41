/* The list of what an archive holds. */
#ifndef CORE_MEDIA_ARCHIVES_MEMBERS_H
#define CORE_MEDIA_ARCHIVES_MEMBERS_H

#include "core/base/buffer.h"

enum { ARCHIVE_MAX_MEMBERS = 4096, ARCHIVE_MAX_UNPACKED = 256 * MIB };

typedef struct Member {
    char *name; /* UTF-8, with forward slashes */
    uint64_t size;
    uint32_t crc;           /* or a hash that stands in for it */
    const char *unreadable; /* the cause, where the directory shows that it cannot be unpacked; or NULL */
    uint64_t number;        /* its place in the archive's own order */

    /* With these its type finds it again and unpacks it. */
    uint64_t offset, packed_size, place_in_directory;
    uint16_t method, flags;
    bool has_crc;
} Member;

/* Starts as zeros. */
typedef struct MemberList {
    Member *members; /* without folders, hidden files and the litter of desktops */
    size_t count, capacity;
    uint64_t entries; /* so far, with those that are no members */
    size_t held;      /* bytes that were unpacked to list them */
    bool over_limit;  /* it was not opened, as it passes a limit */
    Fault warning;    /* of damage that is no one member's; or empty */
} MemberList;

/* `stored_name` is as the archive has it, and gives the member its name. Its number is filled in. */
bool members_add(MemberList *list, const char *stored_name, Member member, Fault *fault);

/* How much of a member's packed data its first `count` bytes can need. */
uint64_t member_packed_bytes(const Member *member, size_t count);

/* Into natural order. */
void members_sort(MemberList *list);
void members_free(MemberList *list);

/* Hidden files, and those that desktops leave behind. */
bool is_litter(const char *path);

#endif
