/* Telling a disk's format, by its geometry and by how sound the directory looks in each candidate. */
#ifndef CORE_MEDIA_FORMATS_DETECT_H
#define CORE_MEDIA_FORMATS_DETECT_H

#include "core/media/containers/raw.h"
#include "core/media/formats/catalogue.h"

typedef struct DetectHints {
    const Catalogue *catalogue;
    const Machine *machine; /* whose formats an empty disk is best taken for; may be NULL */
    const char *floppy_format, *hard_disk_format; /* the user's choices; may be NULL */
    /* What the disk was known to be before a guest wrote to it. It stands unless another is clearly right. */
    const DiskFormat *expected;
    const RawLayout *expected_layout;
} DetectHints;

typedef enum Certainty {
    CERTAIN,
    GUESSED_BLANK, /* other formats fit as well, but the disk holds nothing that could be lost */
    DOUBT_RIVAL,
    DOUBT_SIZE,
    DOUBT_DIRECTORY
} Certainty;

typedef struct Detection {
    const DiskFormat *format, *rival; /* `format` is NULL for a disk that is not CP/M's */
    Certainty certainty;
    bool has_files;
    RawLayout layout; /* for a sector container, only `complemented` counts */
} Detection;

bool detection_in_doubt(const Detection *detection);
Detection detect_disk(const DetectHints *hints, const Disk *disk);

/* False where not even a geometry can be told. */
bool detect_raw(const DetectHints *hints, Reader file, Detection *detection);

/* Whether a file of this size could be a whole raw image of a known format. */
bool detect_raw_size(const Catalogue *catalogue, uint64_t size);

/* The geometry of most of the disk's tracks. */
DiskFormat detect_geometry(const Disk *disk);

#endif
