/* What a disk, or a raw file, looks like when it is read in a given format. */
#ifndef CORE_MEDIA_FORMATS_DIRECTORY_SCORE_H
#define CORE_MEDIA_FORMATS_DIRECTORY_SCORE_H

#include "core/media/containers/raw.h"

typedef struct Interpretation {
    const DiskFormat *format;
    RawLayout layout;
    const Disk *disk; /* or else: */
    Reader file;
} Interpretation;

typedef struct DirectoryScore {
    int32_t good, bad, erased; /* directory entries */
    int32_t gaps;              /* records that were never used, before ones that were */
    int32_t misfits;           /* good entries whose blocks do not suit their length */
    int32_t score;
} DirectoryScore;

DirectoryScore directory_score(const Interpretation *interpretation);

/* Whether each record of the file area is a short pattern repeated, as formatters leave them. */
bool file_area_is_blank(const Interpretation *interpretation);

#endif
