/* NAME.journal, which holds a disk while it is being written to: the disk as it lies in memory, and then the
 * changes to it, each under a checksum that runs on from the last. One that a crash cut off does not count.
 *
 *   header    "WBJOURN2", the hash of the image that the journal replaces (8 bytes), a digest (8), a step
 *   disk      the slots of disk_store.h, and a checksum of the header (8)
 *   changes   each a length (4); a step; runs of offset (4), size (4) and bytes; and a checksum (8)
 *   a step    whether it displaces work (1), and the disk's shape after it (6) */
#ifndef CORE_MEDIA_SAVES_JOURNAL_H
#define CORE_MEDIA_SAVES_JOURNAL_H

#include "core/base/host_files.h"
#include "core/disk/disk_store.h"

/* Once the changes pass this, it is time to write the image and start anew. */
enum { JOURNAL_FULL = 32 * MIB, JOURNAL_MAX_BYTES = JOURNAL_FULL + 3 * DISK_MAX_STORE };

/* All zero where there is none. */
typedef struct Journal {
    Buffer copy; /* the header, and the disk as of the last change */
    DiskShape shape;
    uint64_t base;      /* the hash of the image */
    bool displaces;     /* the last step took the place of work that is to be kept */
    bool has_displaced; /* some step did */
    uint64_t checksum;
    uint64_t end, file_size; /* these differ after a change that was cut off */
} Journal;

/* Reading: the first call takes the disk from the file, and each later one a change. */
bool journal_read_start(Journal *journal, Reader *file);
bool journal_read_change(Journal *journal, Reader *file);
bool journal_next_displaces(const Journal *journal, Reader file);

/* The disk that it holds, for reading only. All but the sectors is taken from `like`. */
Disk journal_disk(const Journal *journal, const Disk *like);

/* Whether the file is as this journal left it. True where there is neither. */
bool journal_is_current(const Journal *journal, const HostFiles *files, const char *path);
bool journal_is_full(const Journal *journal);

/* Starts the file, or adds what has changed. */
bool journal_write(Journal *journal, const HostFiles *files, const char *path, const Disk *disk,
                   uint64_t base, bool displaces, Fault *fault);

void journal_free(Journal *journal);

#endif
