/* The files that hold disks. A reader lays its tracks on an empty disk. Where the file breaks off after some
 * good tracks it returns false and leaves them there, since a part of a disk is still worth having. */
#ifndef CORE_MEDIA_CONTAINERS_CONTAINER_H
#define CORE_MEDIA_CONTAINERS_CONTAINER_H

#include "core/disk/disk_store.h"

/* A file is told by this many of its first bytes, and by its size. */
enum { CONTAINER_SIGNATURE_SIZE = 16 };

bool imd_recognise(const uint8_t *start, uint64_t size);
bool imd_read(Disk *disk, Reader file, Fault *fault);
void imd_write(const Disk *disk, Buffer *file);

bool teledisk_recognise(const uint8_t *start, uint64_t size);
bool teledisk_read(Disk *disk, Reader file, Fault *fault);

bool cpcemu_recognise(const uint8_t *start, uint64_t size);
bool cpcemu_read(Disk *disk, Reader file, Fault *fault);

bool vgi_recognise(const uint8_t *start, uint64_t size);
bool vgi_read(Disk *disk, Reader file, Fault *fault);
bool vgi_write(const Disk *disk, Buffer *file); /* false for a disk that VGI cannot hold */

/* A hard sector as it is recorded: sync, header, 256 bytes of data, checksum and ECC. */
enum { VGI_RECORD_SIZE = 275, VGI_DATA_START = 13 };
void vgi_make_record(uint8_t *record, uint8_t cylinder, uint8_t id, const uint8_t *data);

bool gzip_recognise(const uint8_t *start, uint64_t size);
bool gzip_unpack(Reader file, size_t max, Buffer *unpacked, Fault *fault);

/* The advanced compression of Teledisk 1, and of Teledisk 2. They stop where the data goes wrong, and soon
 * after `max` bytes. The second has no end mark, so a few bytes too many may come out. */
void lzw_unpack(Reader packed, size_t max, Buffer *unpacked);
void lzhuf_unpack(Reader packed, size_t max, Buffer *unpacked);

/* A raw image is sectors in order of ID, and nothing else. */
typedef struct RawLayout {
    DiskFormat geometry; /* of which the DPB counts for nothing */
    bool sides_in_turn;  /* all of side 0 comes first */
    bool complemented;   /* the file holds the complement of what is on the disk */
} RawLayout;

uint64_t raw_size(const RawLayout *layout);
uint64_t raw_offset(const RawLayout *layout, uint32_t cylinder, uint32_t head, uint32_t sector);

/* Sectors beyond the end of the file are blank, and marked SECTOR_PADDING. */
bool raw_read(Disk *disk, const RawLayout *layout, Reader file, Fault *fault);

/* False for a disk of another geometry, or a floppy with marks or faults that would be lost. */
bool raw_write(const Disk *disk, const RawLayout *layout, Buffer *file);

/* For the readers of sector containers: a track in the making. */
typedef struct TrackBuilder {
    Sector sectors[DISK_MAX_SECTORS];
    uint32_t count;
    Buffer data;
} TrackBuilder;

/* Returns the sector's data, all zeros, for the caller to fill; or NULL. */
uint8_t *track_add(TrackBuilder *track, Sector sector, Fault *fault);

/* Lays the track down, unless the disk has one there already, and begins another. */
bool track_finish(TrackBuilder *track, Disk *disk, uint32_t cylinder, uint32_t head, Fault *fault);

#endif
