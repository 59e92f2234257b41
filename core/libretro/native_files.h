/* The host's own file system, for a frontend that offers no VFS. */
#ifndef CORE_LIBRETRO_NATIVE_FILES_H
#define CORE_LIBRETRO_NATIVE_FILES_H

#include <libretro.h>

/* It has the calls that the core makes, and no others. */
extern const struct retro_vfs_interface native_files;

#endif
