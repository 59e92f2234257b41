#define _XOPEN_SOURCE 700
#define _FILE_OFFSET_BITS 64
#include "core/libretro/native_files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ALREADY_EXISTS = -2 };

struct retro_vfs_dir_handle {
    DIR *folder;
    const struct dirent *entry;
    char path[FILENAME_MAX];
};

static struct retro_vfs_file_handle *open_file(const char *path, unsigned mode, unsigned hints)
{
    (void)hints;
    const char *how = mode & RETRO_VFS_FILE_ACCESS_UPDATE_EXISTING ? "r+b"
                      : mode & RETRO_VFS_FILE_ACCESS_WRITE         ? "wb"
                                                                   : "rb";
    return (struct retro_vfs_file_handle *)fopen(path, how);
}

static int close_file(struct retro_vfs_file_handle *file)
{
    return fclose((FILE *)file) == 0 ? 0 : -1;
}

static int64_t size_of_file(struct retro_vfs_file_handle *file)
{
    struct stat status;
    return fstat(fileno((FILE *)file), &status) == 0 ? status.st_size : -1;
}

static int64_t seek_file(struct retro_vfs_file_handle *file, int64_t offset, int from)
{
    return from == RETRO_VFS_SEEK_POSITION_START && fseeko((FILE *)file, offset, SEEK_SET) == 0 ? offset : -1;
}

static int64_t read_file(struct retro_vfs_file_handle *file, void *bytes, uint64_t count)
{
    return (int64_t)fread(bytes, 1, (size_t)count, (FILE *)file);
}

static int64_t write_file(struct retro_vfs_file_handle *file, const void *bytes, uint64_t count)
{
    return (int64_t)fwrite(bytes, 1, (size_t)count, (FILE *)file);
}

static int flush_file(struct retro_vfs_file_handle *file)
{
    return fflush((FILE *)file) == 0 ? 0 : -1;
}

static int describe(const char *path, int32_t *size)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return 0;
    if (size)
        *size = status.st_size > INT32_MAX ? INT32_MAX : (int32_t)status.st_size;
    if (S_ISREG(status.st_mode))
        return RETRO_VFS_STAT_IS_VALID;
    return RETRO_VFS_STAT_IS_VALID |
           (S_ISDIR(status.st_mode) ? RETRO_VFS_STAT_IS_DIRECTORY : RETRO_VFS_STAT_IS_CHARACTER_SPECIAL);
}

static int make_folder(const char *path)
{
#ifdef _WIN32
    int result = mkdir(path);
#else
    int result = mkdir(path, S_IRWXU | S_IRWXG | S_IRWXO);
#endif
    return result != 0 && errno == EEXIST ? ALREADY_EXISTS : result;
}

static struct retro_vfs_dir_handle *open_folder(const char *path, bool include_hidden)
{
    (void)include_hidden;
    struct retro_vfs_dir_handle *listing = calloc(1, sizeof *listing);
    if (listing && (listing->folder = opendir(path)) != NULL) {
        snprintf(listing->path, sizeof listing->path, "%s", path);
        return listing;
    }
    free(listing);
    return NULL;
}

static bool next_entry(struct retro_vfs_dir_handle *listing)
{
    listing->entry = readdir(listing->folder);
    return listing->entry != NULL;
}

static const char *entry_name(struct retro_vfs_dir_handle *listing)
{
    return listing->entry->d_name;
}

static bool entry_is_folder(struct retro_vfs_dir_handle *listing)
{
    char path[2 * FILENAME_MAX];
    snprintf(path, sizeof path, "%s/%s", listing->path, listing->entry->d_name);
    return describe(path, NULL) & RETRO_VFS_STAT_IS_DIRECTORY;
}

static int close_folder(struct retro_vfs_dir_handle *listing)
{
    int result = closedir(listing->folder);
    free(listing);
    return result;
}

const struct retro_vfs_interface native_files = {
    .open = open_file,
    .close = close_file,
    .size = size_of_file,
    .seek = seek_file,
    .read = read_file,
    .write = write_file,
    .flush = flush_file,
    .remove = remove,
    .rename = rename,
    .stat = describe,
    .mkdir = make_folder,
    .opendir = open_folder,
    .readdir = next_entry,
    .dirent_get_name = entry_name,
    .dirent_is_dir = entry_is_folder,
    .closedir = close_folder,
};

bool native_files_sync(const char *path)
{
#ifdef _WIN32
    (void)path;
    return true;
#else
    int file = open(path, O_RDONLY);
    if (file < 0)
        return true;
    bool failed = fsync(file) != 0 && (errno == EIO || errno == ENOSPC);
    close(file);
    return !failed;
#endif
}

Path native_files_resolve(const char *path)
{
#ifdef _WIN32
    char *full = _fullpath(NULL, path, 0);
#else
    char *full = realpath(path, NULL);
#endif
    Path resolved = path_format("%s", full ? full : path);
    free(full);
    return resolved;
}
