/* Replaces a file so that a crash leaves the old contents or the new, in the first way that the VFS allows:
 *   1  PATH.partial is written and renamed to PATH.
 *   2  Where a rename does not replace, as on Windows, the old file first becomes PATH.previous.
 *   3  Where nothing can be renamed, as in Android's storage folders, PATH.pending is written, then PATH
 *      itself, and PATH.pending is removed. It holds the contents, "WBPD", and their size and CRC-32 in 32
 *      bits each, low byte first. While a valid one exists, it is the file. */
#ifndef CORE_LIBRETRO_SAFE_WRITE_H
#define CORE_LIBRETRO_SAFE_WRITE_H

#include "core/base/path.h"
#include "core/libretro/vfs_calls.h"

/* Where a file's contents are: the first `size` bytes at `path`. */
typedef struct Contents {
    char path[PATH_SIZE + sizeof ".pending"];
    int64_t size; /* -1 where there is no such file */
    bool is_pending;
} Contents;

/* With `may_write`, it first finishes or discards a replacement that was cut short. */
Contents safe_contents(Vfs *vfs, const char *path, bool may_write);

bool safe_write(Vfs *vfs, const char *path, const void *bytes, size_t size);
bool safe_remove(Vfs *vfs, const char *path);

/* For the name of a pending file, the length of the name that it stands for; otherwise 0. */
size_t safe_pending_stem(const char *name);

#endif
