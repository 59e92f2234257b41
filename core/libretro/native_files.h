/* The host's own file system, for a frontend that offers no VFS. */
#ifndef CORE_LIBRETRO_NATIVE_FILES_H
#define CORE_LIBRETRO_NATIVE_FILES_H

#include "core/base/path.h"

#include <libretro.h>

/* It has the calls that files.c makes, and no others. */
extern const struct retro_vfs_interface native_files;

/* Has a file reach the medium, which the VFS cannot ask for. False on a write error; a path that
 * only the VFS understands is passed over. */
bool native_files_sync(const char *path);

/* The absolute path, with links followed. One that only the frontend understands stays as it is. */
Path native_files_resolve(const char *path);

#endif
