#include "core/libretro/native_files.h"

#include "core/base/path.h"
#include "core/host/os_files.h"

#include <stdlib.h>

enum { ALREADY_EXISTS = -2 };

struct retro_vfs_dir_handle {
    OsFolder *folder;
    const char *name;
    char path[PATH_SIZE];
};

/* A handle is a descriptor plus one, which is never NULL. */
static int descriptor(struct retro_vfs_file_handle *file)
{
    return (int)((uintptr_t)file - 1);
}

static struct retro_vfs_file_handle *open_file(const char *path, unsigned mode, unsigned hints)
{
    (void)hints;
    OsAccess access = mode & RETRO_VFS_FILE_ACCESS_UPDATE_EXISTING ? OS_UPDATE
                      : mode & RETRO_VFS_FILE_ACCESS_WRITE         ? OS_CREATE
                                                                   : OS_READ;
    int file = os_open(path, access);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    return file == OS_NO_FILE ? NULL : (struct retro_vfs_file_handle *)((uintptr_t)file + 1);
}

static int close_file(struct retro_vfs_file_handle *file)
{
    return os_close(descriptor(file)) ? 0 : -1;
}

static int64_t size_of_file(struct retro_vfs_file_handle *file)
{
    return os_size(descriptor(file));
}

static int64_t seek_file(struct retro_vfs_file_handle *file, int64_t offset, int from)
{
    return from == RETRO_VFS_SEEK_POSITION_START ? os_seek(descriptor(file), offset) : -1;
}

static int64_t read_file(struct retro_vfs_file_handle *file, void *bytes, uint64_t count)
{
    return os_read(descriptor(file), bytes, (size_t)count);
}

static int64_t write_file(struct retro_vfs_file_handle *file, const void *bytes, uint64_t count)
{
    return os_write(descriptor(file), bytes, (size_t)count);
}

/* Nothing is buffered. */
static int flush_file(struct retro_vfs_file_handle *file)
{
    (void)file;
    return 0;
}

static int remove_file(const char *path)
{
    return os_remove(path) ? 0 : -1;
}

static int rename_file(const char *from, const char *to)
{
    return os_rename(from, to) ? 0 : -1;
}

static int describe(const char *path, int32_t *size)
{
    static const int flags[] = {[OS_NOTHING] = 0,
                                [OS_FILE] = RETRO_VFS_STAT_IS_VALID,
                                [OS_FOLDER] = RETRO_VFS_STAT_IS_VALID | RETRO_VFS_STAT_IS_DIRECTORY,
                                [OS_SPECIAL] = RETRO_VFS_STAT_IS_VALID | RETRO_VFS_STAT_IS_CHARACTER_SPECIAL};
    int64_t whole_size = 0;
    OsKind kind = os_describe(path, &whole_size);
    if (size)
        *size = whole_size > INT32_MAX ? INT32_MAX : (int32_t)whole_size;
    return flags[kind];
}

static int make_folder(const char *path)
{
    if (os_make_folder(path))
        return 0;
    return describe(path, NULL) ? ALREADY_EXISTS : -1;
}

static struct retro_vfs_dir_handle *open_folder(const char *path, bool include_hidden)
{
    (void)include_hidden;
    struct retro_vfs_dir_handle *listing = calloc(1, sizeof *listing);
    if (listing && (listing->folder = os_open_folder(path)) != NULL) {
        snprintf(listing->path, sizeof listing->path, "%s", path);
        return listing;
    }
    free(listing);
    return NULL;
}

static bool next_entry(struct retro_vfs_dir_handle *listing)
{
    listing->name = os_next_name(listing->folder);
    return listing->name != NULL;
}

static const char *entry_name(struct retro_vfs_dir_handle *listing)
{
    return listing->name;
}

static bool entry_is_folder(struct retro_vfs_dir_handle *listing)
{
    char path[2 * PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", listing->path, listing->name);
    return describe(path, NULL) & RETRO_VFS_STAT_IS_DIRECTORY;
}

static int close_folder(struct retro_vfs_dir_handle *listing)
{
    os_close_folder(listing->folder);
    free(listing);
    return 0;
}

const struct retro_vfs_interface native_files = {
    .open = open_file,
    .close = close_file,
    .size = size_of_file,
    .seek = seek_file,
    .read = read_file,
    .write = write_file,
    .flush = flush_file,
    .remove = remove_file,
    .rename = rename_file,
    .stat = describe,
    .mkdir = make_folder,
    .opendir = open_folder,
    .readdir = next_entry,
    .dirent_get_name = entry_name,
    .dirent_is_dir = entry_is_folder,
    .closedir = close_folder,
};
