/* The host's files, through the frontend's VFS where it offers one. */
#ifndef CORE_LIBRETRO_FILES_H
#define CORE_LIBRETRO_FILES_H

#include "core/base/host_files.h"
#include "core/libretro/environment.h"

enum { PATH_SIZE = 4096 };

/* What a shadow instance writes or removes is dropped. */
HostFiles files_of(Environment *environment);

/* False, with an empty path, where the folder is empty or the result would be too long. */
bool files_join(char path[PATH_SIZE], const char *folder, const char *name);

/* The core's own folder in the frontend's system or save folder. Empty where the frontend has none. */
void files_system_folder(const Environment *environment, char path[PATH_SIZE]);
void files_save_folder(const Environment *environment, char path[PATH_SIZE]);

/* Writes into a file that grows, and creates it if need be. Unlike HostFiles.write, it is not atomic. */
bool files_write_at(Environment *environment, const char *path, uint64_t offset, const void *bytes,
                    size_t count);

#endif
