/* The host's files, through the frontend's VFS where it offers one. */
#ifndef CORE_LIBRETRO_FILES_H
#define CORE_LIBRETRO_FILES_H

#include "core/base/host_files.h"
#include "core/libretro/environment.h"

/* What a shadow instance writes or removes is dropped. */
HostFiles files_of(Environment *environment);

/* The core's own folder in the frontend's system or save folder. Empty where the frontend has none. */
void files_system_folder(const Environment *environment, char path[PATH_SIZE]);
void files_save_folder(Environment *environment, char path[PATH_SIZE]);

#endif
