/* Raw images: sectors in order of ID, and nothing else. A file's geometry is for core/media/formats to
 * detect. */
#ifndef CORE_MEDIA_CONTAINERS_RAW_H
#define CORE_MEDIA_CONTAINERS_RAW_H

#include "core/disk/disk_store.h"

typedef struct RawLayout {
    DiskFormat geometry; /* of which the DPB counts for nothing */
    bool sides_in_turn;  /* all of side 0 comes first */
    bool complemented;   /* the file holds the complement of what is on the disk */
} RawLayout;

/* These two count the shortfall as part of the file. */
uint64_t raw_size(const RawLayout *layout);
uint64_t raw_offset(const RawLayout *layout, uint32_t cylinder, uint32_t head, uint32_t sector);

/* Sectors beyond the end of the file are blank, and marked SECTOR_PADDING. */
bool raw_read(Disk *disk, const RawLayout *layout, Reader file, Fault *fault);

/* False for a disk of another geometry, or a floppy with marks or faults that would be lost. */
bool raw_write(const Disk *disk, const RawLayout *layout, Buffer *file);

#endif
