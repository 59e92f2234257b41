#include "core/libretro/files.h"

#include "core/host/os_files.h"
#include "core/libretro/native_files.h"
#include "core/libretro/safe_write.h"

#include <stdio.h>
#include <string.h>

static Vfs *vfs_of(const Environment *environment)
{
    return environment->vfs ? environment->vfs : &native_files;
}

static bool is_shadow(const Environment *environment)
{
    return environment->is_shadow;
}

/* Only here does the core write, so only here can a replacement have been cut short. */
static bool is_in_save_folder(const Environment *environment, const char *path)
{
    size_t length = strlen(environment->save_folder);
    return length && strncmp(path, environment->save_folder, length) == 0 &&
           (path[length] == '/' || !path[length]);
}

static int64_t file_size(void *context, const char *path)
{
    if (!is_in_save_folder(context, path))
        return vfs_file_size(vfs_of(context), path);
    return safe_contents(vfs_of(context), path, !is_shadow(context)).size;
}

static bool read_file(void *context, const char *path, uint64_t offset, void *bytes, size_t count)
{
    Vfs *vfs = vfs_of(context);
    if (!count || !is_in_save_folder(context, path))
        return vfs_read_at(vfs, path, offset, bytes, count);
    Contents contents = safe_contents(vfs, path, false);
    return contents.size >= 0 && offset <= (uint64_t)contents.size &&
           count <= (uint64_t)contents.size - offset && vfs_read_at(vfs, contents.path, offset, bytes, count);
}

/* A pending file is listed as the file that it stands for, unless that is listed itself. */
static void visit_pending(Vfs *vfs, const char *folder, const char *name, FolderVisitor visit, void *visitor)
{
    Path stem = path_format("%.*s", (int)safe_pending_stem(name), name);
    char path[PATH_SIZE];
    if (path_join(path, folder, stem.text) && vfs_file_size(vfs, path) < 0 &&
        safe_contents(vfs, path, false).is_pending)
        visit(visitor, stem.text, false);
}

static bool list_folder(void *context, const char *folder, FolderVisitor visit, void *visitor)
{
    Vfs *vfs = vfs_of(context);
    struct retro_vfs_dir_handle *listing = vfs->opendir(folder, true);
    if (!listing)
        return false;
    while (vfs->readdir(listing)) {
        const char *name = vfs->dirent_get_name(listing);
        if (!name || strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
            continue;
        bool is_folder = vfs->dirent_is_dir(listing);
        if (!is_folder && safe_pending_stem(name) && is_in_save_folder(context, folder))
            visit_pending(vfs, folder, name, visit, visitor);
        else
            visit(visitor, name, is_folder);
    }
    vfs->closedir(listing);
    return true;
}

static bool write_file(void *context, const char *path, const void *bytes, size_t size)
{
    return is_shadow(context) || safe_write(vfs_of(context), path, bytes, size);
}

static bool remove_file(void *context, const char *path)
{
    return is_shadow(context) || safe_remove(vfs_of(context), path);
}

static bool make_folder(void *context, const char *path)
{
    Vfs *vfs = vfs_of(context);
    return is_shadow(context) || vfs->mkdir(path) == 0 || vfs->stat(path, NULL) & RETRO_VFS_STAT_IS_DIRECTORY;
}

static bool write_at(void *context, const char *path, uint64_t offset, const void *bytes, size_t count)
{
    if (is_shadow(context))
        return true;
    Vfs *vfs = vfs_of(context);
    Contents contents = safe_contents(vfs, path, true);
    if (contents.is_pending)
        return false;
    const unsigned update = RETRO_VFS_FILE_ACCESS_READ_WRITE | RETRO_VFS_FILE_ACCESS_UPDATE_EXISTING;
    VfsFile *file =
        contents.size < 0 ? vfs_create(vfs, path) : vfs->open(path, update, RETRO_VFS_FILE_ACCESS_HINT_NONE);
    return file &&
           vfs_finish(vfs, file,
                      (!offset || vfs->seek(file, (int64_t)offset, RETRO_VFS_SEEK_POSITION_START) >= 0) &&
                          vfs_write_all(vfs, file, bytes, count));
}

static bool sync_file(void *context, const char *path)
{
    return is_shadow(context) || os_sync(path);
}

static Path resolve(void *context, const char *path)
{
    (void)context;
    char full[PATH_SIZE];
    return path_format("%s", os_resolve(path, full, sizeof full) ? full : path);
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

void files_save_folder(Environment *environment, char path[PATH_SIZE])
{
    own_folder(environment, RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY, environment->save_folder);
    memcpy(path, environment->save_folder, PATH_SIZE);
}
