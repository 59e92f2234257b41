/* The operating system's files, alike on POSIX and Windows: paths are UTF-8, and offsets have 64 bits. It
 * uses descriptors, as the offsets of a FILE have only 32 on older Android. */
#ifndef CORE_HOST_OS_FILES_H
#define CORE_HOST_OS_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { OS_NO_FILE = -1 };

typedef enum OsAccess { OS_READ, OS_CREATE, OS_UPDATE } OsAccess;
typedef enum OsKind { OS_NOTHING, OS_FILE, OS_FOLDER, OS_SPECIAL } OsKind;

/* OS_CREATE empties a file that exists. Returns a descriptor, or OS_NO_FILE. */
int os_open(const char *path, OsAccess access);
bool os_close(int file);

/* These return -1 for a failure. A read or a write may be short. */
int64_t os_size(int file);
int64_t os_seek(int file, int64_t offset);
int64_t os_read(int file, void *bytes, size_t count);
int64_t os_write(int file, const void *bytes, size_t count);

/* As fopen, to read or to create. */
FILE *os_stream(const char *path, OsAccess access);

/* Has a file reach the medium. False on a write error only: a path that cannot be opened is skipped. */
bool os_sync(const char *path);

/* The absolute path, with forward slashes and, on POSIX, links followed. False where there is no such file,
 * or no room. */
bool os_resolve(const char *path, char *full, size_t size);

OsKind os_describe(const char *path, int64_t *size);
bool os_remove(const char *path);
bool os_rename(const char *from, const char *to); /* it replaces a file that is there */
bool os_make_folder(const char *path);

typedef struct OsFolder OsFolder;

/* NULL where there is none. */
OsFolder *os_open_folder(const char *path);

/* The next name, which lasts until the next call; NULL after the last. */
const char *os_next_name(OsFolder *folder);
void os_close_folder(OsFolder *folder);

#endif
