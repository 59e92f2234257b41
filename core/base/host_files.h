/* The host's file system: the few calls that a frontend provides, and whole files and sorted folders on top
 * of them. Paths are UTF-8, and those that Warmboot puts together have forward slashes. */
#ifndef CORE_BASE_HOST_FILES_H
#define CORE_BASE_HOST_FILES_H

#include "core/base/path.h"
#include "core/base/text.h"

typedef void (*FolderVisitor)(void *visitor, const char *name, bool is_folder);

typedef struct HostFiles {
    void *context;
    int64_t (*size)(void *context, const char *path); /* -1 unless it is an ordinary file */
    bool (*read)(void *context, const char *path, uint64_t offset, void *bytes, size_t count);
    /* Names each entry but . and .., in any order. False where there is no such folder. */
    bool (*list)(void *context, const char *folder, FolderVisitor visit, void *visitor);
    /* Atomic: after a failure or a crash, the file is whole and is either the old one or the new one.
     * A temporary file is named by adding ".partial" to `path`. A host that cannot rename over a file
     * may leave the old one with ".previous" added, and the next load puts it back. */
    bool (*write)(void *context, const char *path, const void *bytes, size_t size);
    bool (*remove)(void *context, const char *path);
    bool (*make_folder)(void *context, const char *path); /* one level; true if it is there already */
    /* Writes into a file that grows, and creates it if need be. It is not atomic. */
    bool (*write_at)(void *context, const char *path, uint64_t offset, const void *bytes, size_t count);
    /* Makes what `write_at` wrote outlast a power cut, as far as the host can. May be NULL. */
    bool (*sync)(void *context, const char *path);
    /* The one full spelling of a file's path, or else the path as it is. May be NULL. */
    Path (*resolve)(void *context, const char *path);
} HostFiles;

bool host_has_file(const HostFiles *files, const char *path);

/* Replaces what is in `bytes`. */
bool host_read(const HostFiles *files, const char *path, size_t max, Buffer *bytes, Fault *fault);

/* Makes the folders on the way. */
bool host_write(const HostFiles *files, const char *path, const void *bytes, size_t size, Fault *fault);

typedef struct Listing {
    char **names; /* in natural order */
    size_t count;
} Listing;

typedef enum ListingKind { LIST_FILES, LIST_FOLDERS } ListingKind;

/* A folder that is not there is empty. So is the path of the current one. */
Listing host_list(const HostFiles *files, const char *folder, ListingKind kind);
void listing_free(Listing *listing);

/* Tidies a folder after a crash: removes half-written files, and puts back those that were set aside. */
void host_recover(const HostFiles *files, const char *folder);

#endif
