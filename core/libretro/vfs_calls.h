/* Whole operations on a file, each made of several calls to a VFS. */
#ifndef CORE_LIBRETRO_VFS_CALLS_H
#define CORE_LIBRETRO_VFS_CALLS_H

#include <libretro.h>

typedef const struct retro_vfs_interface Vfs;
typedef struct retro_vfs_file_handle VfsFile;

/* -1 unless it is an ordinary file. */
int64_t vfs_file_size(Vfs *vfs, const char *path);

bool vfs_read_at(Vfs *vfs, const char *path, uint64_t offset, void *bytes, size_t count);

/* Makes the file, or empties it. NULL where it cannot. */
VfsFile *vfs_create(Vfs *vfs, const char *path);

bool vfs_write_all(Vfs *vfs, VfsFile *file, const void *bytes, size_t count);

/* Flushes and closes. Returns `written`, unless that fails. */
bool vfs_finish(Vfs *vfs, VfsFile *file, bool written);

#endif
