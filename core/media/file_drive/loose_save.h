/* Saving the drive of loose files as host files. */
#ifndef CORE_MEDIA_FILE_DRIVE_LOOSE_SAVE_H
#define CORE_MEDIA_FILE_DRIVE_LOOSE_SAVE_H

#include "core/media/file_drive/packing.h"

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

typedef struct LooseSave {
    const HostFiles *files;
    Path folder;
    LooseFile *known; /* in order of name */
    size_t count, capacity;
    uint64_t index_hash;
    uint64_t originals; /* a hash of them all */
} LooseSave;

/* Packs the files of the save, and marks the originals that it covers. Each call starts afresh. */
void loose_save_pack(LooseSave *loose, Packing *packing);

/* Takes note of the drive once the originals are on it too. False if memory ran out. */
bool loose_save_finish(LooseSave *loose, Packing *packing);
void loose_close(LooseSave *loose);

/* A state has brought a drive that was packed from other originals. Those that it lacks were not erased. */
void loose_rebase(LooseSave *loose, Disk *disk, uint64_t originals);

/* A file of the save that is replaced or removed is first copied into `backup_folder`, if the drive has
 * `diverged` from the save or someone else has changed the file. */
bool loose_save(LooseSave *loose, Disk *disk, bool diverged, const char *backup_folder, Fault *fault);

#endif
