/* What an archive stands for: its playlist; or else its disk images, and its files as a drive. */
#ifndef CORE_MEDIA_CONTENT_ARCHIVE_CONTENT_H
#define CORE_MEDIA_CONTENT_ARCHIVE_CONTENT_H

#include "core/media/content/content.h"

/* The archive is in `bytes`, which are taken, or with NULL on the host at its origin. `member` is what the
 * path names after a #, or NULL. */
void content_add_archive(Content *content, const ArchiveType *type, Buffer *bytes, const Origin *origin,
                         const char *member);

#endif
