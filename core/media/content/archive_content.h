/* What an archive stands for: its playlist; or else its disk images; or else its files, as a drive. */
#ifndef CORE_MEDIA_CONTENT_ARCHIVE_CONTENT_H
#define CORE_MEDIA_CONTENT_ARCHIVE_CONTENT_H

#include "core/media/content/content.h"

/* Opens the archive and closes it. `member` is what the path names after a #, or NULL. */
void content_add_archive(Content *content, Archive *archive, const Origin *origin, const char *member);

#endif
