/* When disks are saved. In play, only a guest's write makes a save due; at the end, any change does. */
#ifndef CORE_MEDIA_DISK_SET_SAVES_H
#define CORE_MEDIA_DISK_SET_SAVES_H

#include "core/media/disk_set/private.h"

/* Tidies the save folder, which may be NULL, for a new set. */
void saves_open_folder(DiskSet *set, const char *folder);

/* Chooses the save of a disk that has its label and seeker. */
void saves_find(DiskSet *set, const Registry *registry, LoadedDisk *loaded);

/* Puts the save in the place of the original image. */
void saves_load_image(DiskSet *set, LoadedDisk *loaded);

/* Packs a drive of loose files under its save. A drive that it has already is saved first, and stays as it is
 * if anything fails. */
bool saves_pack_files(DiskSet *set, LoadedDisk *loaded, const LooseSetup *setup, Fault *fault);

/* The first goes before a state replaces the disk. The second follows, with the digest that the disk had. */
void saves_note_writes(LoadedDisk *loaded);
void saves_note_state(LoadedDisk *loaded, uint64_t digest_before);

void saves_count_frame(DiskSet *set, LoadedDisk *loaded, bool may_save);

/* Saves what a guest has written, without waiting. */
bool saves_hurry(DiskSet *set, LoadedDisk *loaded);

/* Saves the disk as it is, and leaves no journal. */
bool saves_flush(DiskSet *set, LoadedDisk *loaded);

#endif
