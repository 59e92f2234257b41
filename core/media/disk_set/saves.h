/* When disks are saved, and where. Only a guest's write makes a save due; a state never does. */
#ifndef CORE_MEDIA_DISK_SET_SAVES_H
#define CORE_MEDIA_DISK_SET_SAVES_H

#include "core/media/disk_set/private.h"

void saves_load(DiskSet *set, LoadedDisk *loaded);
void saves_note_writes(LoadedDisk *loaded);
void saves_note_state(LoadedDisk *loaded,
                      uint64_t digest); /* before a state's disk replaces the loaded one */
void saves_count_frame(DiskSet *set, LoadedDisk *loaded, bool may_save);
bool saves_flush(DiskSet *set, LoadedDisk *loaded);

#endif
