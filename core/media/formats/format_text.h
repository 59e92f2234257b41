/* Formats as text: for people, for cpmtools, and by value for saves and states. */
#ifndef CORE_MEDIA_FORMATS_FORMAT_TEXT_H
#define CORE_MEDIA_FORMATS_FORMAT_TEXT_H

#include "core/media/formats/detection.h"

enum { FORMAT_TEXT_SIZE = 640 };

typedef struct FormatText {
    char text[FORMAT_TEXT_SIZE];
} FormatText;

/* As "40 cylinders, 2 sides, 5 sectors of 1024 bytes, skew 3, 2K blocks, 128 entries". */
FormatText format_summary(const DiskFormat *format);

/* What cpmtools has no word for is in further ones, which it skips. */
FormatText format_diskdef(const DiskFormat *format);

/* The diskdef on one line, with how a raw image holds the disk. `layout` may be NULL. */
FormatText format_note(const DiskFormat *format, const RawLayout *layout);

/* Returns the catalogue's own row if it has an equal one, or else puts the format in `own`; NULL for a note
 * that is not valid. Of `layout`, the geometry is not set. */
const DiskFormat *format_from_note(const Catalogue *catalogue, const char *note, OwnFormat *own,
                                   RawLayout *layout);

/* What the user should be told of it, as a sentence without its subject, the disk; or empty. */
FormatText detection_notice(const Detection *detection);

#endif
