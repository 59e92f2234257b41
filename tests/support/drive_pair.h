/* For commands that format and copy: two disks in A: and B:, and what has become of them. */
#ifndef TESTS_SUPPORT_DRIVE_PAIR_H
#define TESTS_SUPPORT_DRIVE_PAIR_H

#include "tests/support/disks.h"
#include "tests/support/replay.h"

/* A disk with files of several sizes in users 0 and 3, all made from `seed`. With `system`, its reserved
 * tracks are filled too. */
Volume pair_volume(const DiskFormat *format, uint32_t seed, bool system);

/* Starts the built-in system at its prompt. A third disk, `spare`, may be NULL. */
void pair_start(const Volume *a, const Volume *b, const Volume *spare, const char *options);

/* Stops the core. The disk of this letter as it was saved; a NULL disk if it was never written. */
Volume pair_saved(char letter, const DiskFormat *format);

bool same_system(const Volume *a, const Volume *b);

/* Whether both have pair_volume's files, alike. */
bool same_files(const Volume *a, const Volume *b);

/* Whether every record of every track is there, and holds E5. */
bool is_blank(const Volume *volume);

/* Types the keys and runs until the text shows, with a state saved and loaded in every frame; and checks that
 * a fresh core goes on alike from the frame after the last key. */
void play_through_states(const char *keys, const char *wanted);

#endif
