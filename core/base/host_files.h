/* All that core/media asks of the host's file system. Paths are UTF-8, and those that core/media puts
 * together have forward slashes. */
#ifndef CORE_BASE_HOST_FILES_H
#define CORE_BASE_HOST_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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
} HostFiles;

#endif
