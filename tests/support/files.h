/* Files and outside tools for tests. What these return lasts until the test ends, and a fault fails the test.
 * Relative paths are in the test's scratch folder. */
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Blob {
    uint8_t *bytes; /* followed by a zero byte, so text can be read as a string */
    size_t size;
} Blob;

/* Zeroed. */
void *test_alloc(size_t size);
__attribute__((format(printf, 1, 2))) char *test_format(const char *format, ...);

Blob read_file(const char *path);
bool file_exists(const char *path);

/* These make the folders on the way, and return the path. */
const char *write_file(const char *path, const void *bytes, size_t size);
const char *write_text(const char *path, const char *text);

/* The full path of a file of the project. */
const char *project_path(const char *path);

/* The full path of real software under $MEDIA. Skips the test where it is absent. */
const char *media_path(const char *name);

/* Runs a shell command, which must succeed, and returns what it printed. */
__attribute__((format(printf, 1, 2))) Blob run_command(const char *format, ...);

/* These return the path of the binary. */
const char *assemble_z80(const char *path, const char *source);  /* with pasmo */
const char *assemble_8086(const char *path, const char *source); /* with nasm */

#endif
