/* Disk control, for the first floppy drive, as libretro has it: an index of `count` or more means no disk,
 * and the index and the set change only while the drive is open. The drive of loose files counts as a disk,
 * and hard disks do not. */
#ifndef CORE_MEDIA_DISK_SET_DISK_SWAPPING_H
#define CORE_MEDIA_DISK_SET_DISK_SWAPPING_H

#include "core/media/disk_set/disk_set.h"

uint32_t disk_set_count(const DiskSet *set);
uint32_t disk_set_index(const DiskSet *set);
bool disk_set_ejected(const DiskSet *set);
bool disk_set_eject(DiskSet *set, bool ejected);
bool disk_set_select(DiskSet *set, uint32_t index);
bool disk_set_add_disk(DiskSet *set);
bool disk_set_replace_disk(DiskSet *set, uint32_t index, const char *path); /* NULL removes the index */
const char *disk_set_label(const DiskSet *set, uint32_t index);             /* these two may be NULL */
const char *disk_set_path(const DiskSet *set, uint32_t index);

#endif
