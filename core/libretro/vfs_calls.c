#include "core/libretro/vfs_calls.h"

int64_t vfs_file_size(Vfs *vfs, const char *path)
{
    int32_t size_if_small = 0;
    if (vfs->stat(path, &size_if_small) != RETRO_VFS_STAT_IS_VALID)
        return -1;
    if (size_if_small == 0) /* perhaps a pipe, which would hang an open */
        return 0;
    VfsFile *file = vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, RETRO_VFS_FILE_ACCESS_HINT_NONE);
    if (!file)
        return size_if_small;
    int64_t size = vfs->size(file);
    vfs->close(file);
    return size;
}

bool vfs_read_at(Vfs *vfs, const char *path, uint64_t offset, void *bytes, size_t count)
{
    if (count == 0)
        return true;
    VfsFile *file = vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, RETRO_VFS_FILE_ACCESS_HINT_NONE);
    if (!file)
        return false;
    int64_t got = offset <= INT64_MAX && vfs->seek(file, (int64_t)offset, RETRO_VFS_SEEK_POSITION_START) >= 0;
    for (uint8_t *next = bytes; got > 0 && count; next += got, count -= (size_t)got) {
        got = vfs->read(file, next, count);
        if (got <= 0)
            break;
    }
    vfs->close(file);
    return count == 0;
}

VfsFile *vfs_create(Vfs *vfs, const char *path)
{
    return vfs->open(path, RETRO_VFS_FILE_ACCESS_WRITE, RETRO_VFS_FILE_ACCESS_HINT_NONE);
}

bool vfs_write_all(Vfs *vfs, VfsFile *file, const void *bytes, size_t count)
{
    for (const uint8_t *next = bytes; count;) {
        int64_t put = vfs->write(file, next, count);
        if (put <= 0 || (uint64_t)put > count)
            return false;
        next += put;
        count -= (size_t)put;
    }
    return true;
}

bool vfs_finish(Vfs *vfs, VfsFile *file, bool written)
{
    written = written && vfs->flush(file) == 0;
    return vfs->close(file) == 0 && written;
}
