#include "core/libretro/safe_write.h"

#include "core/base/bytes.h"
#include "core/host/os_files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum { MAGIC_SIZE = 4, TRAILER_SIZE = 12 };

static const char pending_ending[] = ".pending";

typedef struct Beside {
    char path[PATH_SIZE + sizeof ".previous"];
} Beside;

static Beside beside(const char *path, const char *ending)
{
    Beside result;
    snprintf(result.path, sizeof result.path, "%s%s", path, ending);
    return result;
}

static void make_trailer(const uint8_t *bytes, size_t size, uint8_t trailer[TRAILER_SIZE])
{
    static const uint8_t magic[MAGIC_SIZE] = {'W', 'B', 'P', 'D'};
    memcpy(trailer, magic, MAGIC_SIZE);
    put_le32(trailer + MAGIC_SIZE, (uint32_t)size);
    put_le32(trailer + MAGIC_SIZE + 4, (uint32_t)crc32(0, bytes, (uInt)size));
}

/* Fills a file that was just created, and has it reach the medium. `trailer` may be NULL. */
static bool fill(Vfs *vfs, VfsFile *file, const char *path, const void *bytes, size_t size,
                 const uint8_t *trailer)
{
    size_t extra = trailer ? TRAILER_SIZE : 0;
    return file &&
           vfs_finish(vfs, file,
                      vfs_write_all(vfs, file, bytes, size) && vfs_write_all(vfs, file, trailer, extra)) &&
           os_sync(path) && vfs_file_size(vfs, path) == (int64_t)(size + extra);
}

/* False once the pending file is gone or is known to be invalid. One that cannot be read may be the only
 * whole copy, so it stands. */
static bool still_pending(Vfs *vfs, const char *path, const Contents *pending, bool may_write)
{
    size_t size = (size_t)pending->size;
    uint8_t *bytes = malloc(size + TRAILER_SIZE), trailer[TRAILER_SIZE];
    bool stands = true;
    if (bytes && vfs_read_at(vfs, pending->path, 0, bytes, size + TRAILER_SIZE)) {
        make_trailer(bytes, size, trailer);
        if (memcmp(trailer, bytes + size, TRAILER_SIZE) != 0)
            stands = false;
        else if (may_write && fill(vfs, vfs_create(vfs, path), path, bytes, size, NULL))
            stands = vfs->remove(pending->path) != 0;
    }
    free(bytes);
    return stands;
}

Contents safe_contents(Vfs *vfs, const char *path, bool may_write)
{
    Contents contents = {.is_pending = true};
    snprintf(contents.path, sizeof contents.path, "%s%s", path, pending_ending);
    int64_t found = vfs_file_size(vfs, contents.path);
    contents.size = found - TRAILER_SIZE;
    if (contents.size >= 0 && contents.size <= INT32_MAX && still_pending(vfs, path, &contents, may_write))
        return contents;
    if (found >= 0 && may_write)
        vfs->remove(contents.path);
    snprintf(contents.path, sizeof contents.path, "%s", path);
    contents.size = vfs_file_size(vfs, path);
    contents.is_pending = false;
    return contents;
}

typedef enum Outcome { REPLACED, FAILED, CANNOT_RENAME } Outcome;

static Outcome rename_over(Vfs *vfs, const char *temporary, const char *path)
{
    if (vfs->rename(temporary, path) == 0)
        return REPLACED;
    if (vfs_file_size(vfs, path) < 0)
        return CANNOT_RENAME;
    Beside aside = beside(path, ".previous");
    vfs->remove(aside.path);
    if (vfs->rename(path, aside.path) != 0)
        return CANNOT_RENAME;
    if (vfs->rename(temporary, path) != 0) {
        vfs->rename(aside.path, path);
        return FAILED;
    }
    vfs->remove(aside.path);
    return REPLACED;
}

static bool overwrite(Vfs *vfs, const char *path, const void *bytes, size_t size)
{
    Beside pending = beside(path, pending_ending);
    uint8_t trailer[TRAILER_SIZE];
    make_trailer(bytes, size, trailer);
    bool has_copy =
        size <= INT32_MAX && fill(vfs, vfs_create(vfs, pending.path), pending.path, bytes, size, trailer);
    VfsFile *file = has_copy ? vfs_create(vfs, path) : NULL;
    if (!file) { /* the old one is untouched */
        vfs->remove(pending.path);
        return false;
    }
    return fill(vfs, file, path, bytes, size, NULL) && vfs->remove(pending.path) == 0;
}

bool safe_write(Vfs *vfs, const char *path, const void *bytes, size_t size)
{
    if (strlen(path) >= PATH_SIZE || safe_contents(vfs, path, true).is_pending)
        return false;
    Beside partial = beside(path, ".partial");
    Outcome outcome = fill(vfs, vfs_create(vfs, partial.path), partial.path, bytes, size, NULL)
                          ? rename_over(vfs, partial.path, path)
                          : FAILED;
    if (outcome != REPLACED)
        vfs->remove(partial.path);
    return outcome == CANNOT_RENAME ? overwrite(vfs, path, bytes, size) : outcome == REPLACED;
}

/* The pending file goes last, as the other may be half written. */
bool safe_remove(Vfs *vfs, const char *path)
{
    Beside pending = beside(path, pending_ending);
    bool removed = vfs->remove(path) == 0;
    if (vfs_file_size(vfs, pending.path) < 0)
        return removed;
    return vfs_file_size(vfs, path) < 0 && vfs->remove(pending.path) == 0;
}

size_t safe_pending_stem(const char *name)
{
    size_t length = strlen(name), ending = sizeof pending_ending - 1;
    return length > ending && strcmp(name + length - ending, pending_ending) == 0 ? length - ending : 0;
}
