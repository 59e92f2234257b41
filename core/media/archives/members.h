/* The list of what an archive holds. */
#ifndef CORE_MEDIA_ARCHIVES_MEMBERS_H
#define CORE_MEDIA_ARCHIVES_MEMBERS_H

#include "core/base/buffer.h"

enum { ARCHIVE_MAX_MEMBERS = 4096 };

typedef struct Member {
    char *name; /* UTF-8, with forward slashes */
    uint64_t size;
    uint32_t crc;
    const char *unreadable; /* the cause, where the directory shows that it cannot be unpacked; or NULL */
    uint64_t offset;        /* where its type finds it again */
    uint64_t number;        /* its place in the archive's own order */
} Member;

/* Starts as zeros. */
typedef struct MemberList {
    Member *members; /* without folders, hidden files and the litter of desktops */
    size_t count, capacity;
    bool over_limit; /* the archive has more than ARCHIVE_MAX_MEMBERS */
} MemberList;

/* `stored_name` is as the archive has it, and gives the member its name. */
bool members_add(MemberList *list, const char *stored_name, Member member, Fault *fault);

/* Into natural order. */
void members_sort(MemberList *list);
void members_free(MemberList *list);

/* Hidden files, and those that desktops leave behind. */
bool is_litter(const char *path);

#endif
