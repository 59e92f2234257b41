/* The text files that go with a save. A line is a key, a space and a value; unknown keys are skipped. */
#ifndef CORE_MEDIA_SAVES_LINES_H
#define CORE_MEDIA_SAVES_LINES_H

#include "core/base/host_files.h"

/* Returns the file as a string that lies in `text`, or NULL. */
char *lines_read(const HostFiles *files, const char *path, size_t max, Buffer *text);

/* Cuts the first word off a line. Past the end it gives empty words. */
char *lines_take_word(char **line);

uint64_t lines_number(const char *hex);

/* Returns how many bytes it stored. */
size_t lines_bytes(const char *hex, uint8_t *bytes, size_t max);

PRINTF_LIKE(2) void lines_add(Buffer *text, const char *format, ...);
void lines_add_bytes(Buffer *text, const uint8_t *bytes, size_t size);

#endif
