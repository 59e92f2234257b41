/* Which disk is in which drive. */
#ifndef CORE_MEDIA_DISK_SET_MOUNT_H
#define CORE_MEDIA_DISK_SET_MOUNT_H

#include "core/media/disk_set/private.h"

/* NULL past the end of the set. */
LoadedDisk *mount_floppy_at(const DiskSet *set, uint32_t index);
size_t mount_hard_disk_bytes(const DiskSet *set);

/* Assigns the disks to the machine's drives, then calls mount_arrange. */
void mount_for_machine(DiskSet *set, const Machine *machine);

/* Assigns the second drive its disk, by the settings. */
void mount_choose_second(DiskSet *set);

/* Works out `in_drive`, then calls mount_publish. */
void mount_arrange(DiskSet *set);

/* Makes Drives, and the disks' own limits, agree with `in_drive`. */
void mount_publish(DiskSet *set);

#endif
