/* What a file's name says that it is, and the extensions that the core announces. */
#ifndef CORE_MEDIA_CONTENT_FILE_KINDS_H
#define CORE_MEDIA_CONTENT_FILE_KINDS_H

#include "core/base/path.h"

bool is_playlist_name(const char *path);
bool is_program_name(const char *path);
bool is_image_name(const char *path); /* packed or not */
bool is_modern_document(const char *path);

/* Those of every container, codec and archive, and of playlists and programs, as "imd|td0|...". */
Path content_extensions(void);

#endif
