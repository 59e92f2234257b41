/* What saves are called, and how one is found again after its content is moved or renamed. */
#ifndef CORE_MEDIA_DISK_SET_SAVE_NAMES_H
#define CORE_MEDIA_DISK_SET_SAVE_NAMES_H

#include "core/media/content/content.h"
#include "core/media/disk_set/private.h"

void save_name_image(const DiskSet *set, LoadedDisk *loaded, const Origin *origin);
Path save_name_files(const DiskSet *set, const FoundFiles *files, const Origin *origin);

#endif
