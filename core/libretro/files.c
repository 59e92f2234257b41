#include "core/libretro/files.h"

#include "core/libretro/native_files.h"

#include <stdio.h>
#include <string.h>

typedef const struct retro_vfs_interface Vfs;
typedef struct retro_vfs_file_handle File;

static Vfs *vfs_of(const Environment *environment)
{
    return environment->vfs ? environment->vfs : &native_files;
}

static bool is_shadow(const Environment *environment)
{
    return environment->is_shadow;
}

static int64_t file_size(void *context, const char *path)
{
    Vfs *vfs = vfs_of(context);
    int32_t size_if_small = 0;
    if (vfs->stat(path, &size_if_small) != RETRO_VFS_STAT_IS_VALID)
        return -1;
    if (size_if_small == 0) /* perhaps a pipe, which would hang an open */
        return 0;
    File *file = vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, RETRO_VFS_FILE_ACCESS_HINT_NONE);
    if (!file)
        return size_if_small;
    int64_t size = vfs->size(file);
    vfs->close(file);
    return size;
}

static bool read_file(void *context, const char *path, uint64_t offset, void *bytes, size_t count)
{
    if (count == 0)
        return true;
    Vfs *vfs = vfs_of(context);
    File *file = vfs->open(path, RETRO_VFS_FILE_ACCESS_READ, RETRO_VFS_FILE_ACCESS_HINT_NONE);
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

static bool list_folder(void *context, const char *folder, FolderVisitor visit, void *visitor)
{
    Vfs *vfs = vfs_of(context);
    struct retro_vfs_dir_handle *listing = vfs->opendir(folder, true);
    if (!listing)
        return false;
    while (vfs->readdir(listing)) {
        const char *name = vfs->dirent_get_name(listing);
        if (name && strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            visit(visitor, name, vfs->dirent_is_dir(listing));
    }
    vfs->closedir(listing);
    return true;
}

static bool write_part(Vfs *vfs, const char *path, unsigned mode, uint64_t offset, const void *bytes,
                       size_t count)
{
    File *file = vfs->open(path, mode, RETRO_VFS_FILE_ACCESS_HINT_NONE);
    if (!file)
        return false;
    bool written = (!offset || vfs->seek(file, (int64_t)offset, RETRO_VFS_SEEK_POSITION_START) >= 0) &&
                   (!count || vfs->write(file, bytes, count) == (int64_t)count) && vfs->flush(file) == 0;
    return vfs->close(file) == 0 && written;
}

/* Windows does not rename over a file, so there the old one steps aside first. */
static bool replace(void *context, const char *temporary, const char *path)
{
    Vfs *vfs = vfs_of(context);
    if (vfs->rename(temporary, path) == 0)
        return true;
    char aside[PATH_SIZE + sizeof ".previous"];
    snprintf(aside, sizeof aside, "%s.previous", path);
    if (file_size(context, path) < 0)
        return false;
    vfs->remove(aside);
    if (vfs->rename(path, aside) != 0)
        return false;
    bool replaced = vfs->rename(temporary, path) == 0;
    if (replaced)
        vfs->remove(aside);
    else
        vfs->rename(aside, path);
    return replaced;
}

static bool write_file(void *context, const char *path, const void *bytes, size_t size)
{
    if (is_shadow(context))
        return true;
    char temporary[PATH_SIZE];
    if (snprintf(temporary, sizeof temporary, "%s.partial", path) >= PATH_SIZE)
        return false;
    Vfs *vfs = vfs_of(context);
    bool written = write_part(vfs, temporary, RETRO_VFS_FILE_ACCESS_WRITE, 0, bytes, size) &&
                   native_files_sync(temporary) && file_size(context, temporary) == (int64_t)size &&
                   replace(context, temporary, path);
    if (!written)
        vfs->remove(temporary);
    return written;
}

static bool remove_file(void *context, const char *path)
{
    return is_shadow(context) || vfs_of(context)->remove(path) == 0;
}

static bool make_folder(void *context, const char *path)
{
    Vfs *vfs = vfs_of(context);
    return is_shadow(context) || vfs->mkdir(path) == 0 || vfs->stat(path, NULL) & RETRO_VFS_STAT_IS_DIRECTORY;
}

static bool write_at(void *context, const char *path, uint64_t offset, const void *bytes, size_t count)
{
    unsigned mode = RETRO_VFS_FILE_ACCESS_WRITE;
    if (file_size(context, path) >= 0)
        mode = RETRO_VFS_FILE_ACCESS_READ_WRITE | RETRO_VFS_FILE_ACCESS_UPDATE_EXISTING;
    return is_shadow(context) || write_part(vfs_of(context), path, mode, offset, bytes, count);
}

static bool sync_file(void *context, const char *path)
{
    return is_shadow(context) || native_files_sync(path);
}

static Path resolve(void *context, const char *path)
{
    (void)context;
    return native_files_resolve(path);
}

HostFiles files_of(Environment *environment)
{
    return (HostFiles){environment, file_size,   read_file, list_folder, write_file,
                       remove_file, make_folder, write_at,  sync_file,   resolve};
}

static void own_folder(const Environment *environment, unsigned query, char path[PATH_SIZE])
{
    const char *folder = NULL;
    path_join(path, environment->call(query, &folder) && folder ? folder : "", "warmboot");
}

void files_system_folder(const Environment *environment, char path[PATH_SIZE])
{
    own_folder(environment, RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY, path);
}

void files_save_folder(const Environment *environment, char path[PATH_SIZE])
{
    own_folder(environment, RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY, path);
}
