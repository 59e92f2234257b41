/* The drive of loose files: an ordinary CP/M disk, packed from host files and saved as host files.
 *
 * Its save is a folder that lies over the originals. It holds the files that a guest made or changed, and an
 * index of what files cannot show: deletions and attributes. */
#ifndef CORE_MEDIA_FILE_DRIVE_LOOSE_H
#define CORE_MEDIA_FILE_DRIVE_LOOSE_H

#include "core/base/host_files.h"
#include "core/media/directory/names.h"

enum { LOOSE_MAX_BYTES = 8 * MIB, LOOSE_MAX_SOURCES = 4096 };

/* Where not all fit, the earlier ranks go on the drive. */
typedef enum LooseRank { RANK_OPENED, RANK_NAMESAKE, RANK_PROGRAM, RANK_OTHER } LooseRank;

typedef struct LooseSource {
    const char *path;
    const void *handle; /* for `read` */
    uint64_t size;
    LooseRank rank;
    /* loose_open fills these in. */
    FileName name;
    bool named, chosen;
} LooseSource;

typedef struct LooseSetup {
    const HostFiles *files;
    Path folder; /* of the save; empty for none */
    LooseSource *sources;
    size_t count;
    bool bystanders; /* the files only happen to lie beside a program, and no one misses those left out */
    bool (*read)(void *context, const LooseSource *source, Buffer *bytes, Fault *fault);
    void *context;
} LooseSetup;

/* What is known of a name. Hashes are of whole records, and 0 where there is no such file. */
typedef struct LooseFile {
    FileName name;
    uint64_t original, saved, deleted; /* `deleted` is the original that the index says was erased */
    uint64_t backed_up;                /* so that a save that is retried makes no second copy */
    uint32_t exact_size;               /* of the original */
    char *saved_as; /* where the user put a file in the folder under a spelling of their own */
    uint16_t attributes;
    bool sparse, on_drive;
} LooseFile;

typedef struct Loose {
    const HostFiles *files;
    Path folder;
    LooseFile *known; /* in order of name */
    size_t count, capacity;
    uint64_t index_hash;
    uint64_t originals; /* a hash of them all */
} Loose;

/* Returns the disk, or NULL. It reorders the sources. Close `loose` in either case. */
Disk *loose_open(Loose *loose, const LooseSetup *setup, Fault *warning, Fault *fault);
void loose_close(Loose *loose);

/* The format of the drive with this key, or NULL. */
const DiskFormat *loose_format(uint32_t key);

/* For loose_save.c. Adding a name moves the others; it gives NULL if memory runs out. */
LooseFile *loose_find(Loose *loose, const FileName *name, bool add);
uint64_t loose_hash(Buffer *bytes); /* pads them to whole records */

#endif
