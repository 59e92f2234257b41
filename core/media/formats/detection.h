/* What is known beforehand of a disk's format, and what is found. */
#ifndef CORE_MEDIA_FORMATS_DETECTION_H
#define CORE_MEDIA_FORMATS_DETECTION_H

#include "core/media/containers/raw.h"
#include "core/media/formats/catalogue.h"

typedef struct DetectHints {
    const Catalogue *catalogue;
    const Machine *machine; /* whose formats an empty disk is best taken for; may be NULL */
    const char *floppy_format, *hard_disk_format; /* the user's choices; may be NULL */
    /* What the disk was known to be before a guest wrote to it. It stands unless another is clearly right. */
    const DiskFormat *expected;
    const RawLayout *expected_layout;
    const char *note;  /* the format that was stored with a save; may be NULL */
    bool as_version_1; /* for a save of that version: the table's choice is final */
} DetectHints;

typedef enum Certainty {
    CERTAIN,
    GUESSED_BLANK, /* other formats fit as well, but the disk holds nothing that could be lost */
    DOUBT_RIVAL,
    DOUBT_SIZE,
    DOUBT_DIRECTORY,
    DOUBT_UNSETTLED,
    DOUBT_CONTENTS, /* without a format, this is why there is none */
    DOUBT_OLD_SAVE
} Certainty;

typedef enum Grounds { BY_TABLE, BY_INFERENCE, BY_OPTION, BY_HISTORY } Grounds;

/* What the directory alone suggests, which is all that version 1 went by. Its saves were made in that. */
typedef struct FirstImpression {
    const DiskFormat *format;
    RawLayout layout;
    bool in_doubt;
    bool misreads; /* it gives other bytes than the format that was found */
} FirstImpression;

typedef struct Detection {
    const DiskFormat *format, *rival; /* `format` is NULL for a disk that is not CP/M's */
    Certainty certainty;
    bool has_files;
    RawLayout layout; /* for a sector container, only `complemented` counts */
    Grounds grounds;
    const char *unsettled; /* for DOUBT_UNSETTLED, as "its skew" */
    FirstImpression first;
} Detection;

static inline bool detection_in_doubt(const Detection *detection)
{
    return detection->certainty > GUESSED_BLANK;
}

#endif
