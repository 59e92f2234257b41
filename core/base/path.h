/* Paths on the host and in archives. */
#ifndef CORE_BASE_PATH_H
#define CORE_BASE_PATH_H

#include "core/base/buffer.h"

/* A path that is too long comes out empty, and so names no file. */
typedef struct Path {
    char text[2048];
} Path;

PRINTF_LIKE(1) Path path_format(const char *format, ...);
const char *path_name(const char *path);
const char *path_extension(const char *path); /* without the dot; empty where there is none */
Path path_folder(const char *path);           /* with its last slash; empty for a bare name */
Path path_stem(const char *path);             /* the name without its extension, and without .gz */

/* Whether the extension is in a list such as "img|ima". */
bool path_has_extension(const char *path, const char *extensions);

enum { PATH_SIZE = 4096 };

/* False, with an empty path, where the folder is empty or the result would be too long. */
bool path_join(char path[PATH_SIZE], const char *folder, const char *name);

#endif
