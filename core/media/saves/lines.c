#include "core/media/saves/lines.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *lines_read(const HostFiles *files, const char *path, size_t max, Buffer *text)
{
    Fault ignored;
    if (!host_read(files, path, max, text, &ignored))
        return NULL;
    buffer_add_byte(text, '\0');
    if (text->failed)
        return NULL;
    text->size--;
    return (char *)text->bytes;
}

char *lines_take_word(char **line)
{
    char *word = *line;
    *line += strcspn(word, " ");
    if (**line)
        *(*line)++ = '\0';
    return word;
}

uint64_t lines_number(const char *hex)
{
    return strtoull(hex, NULL, 16);
}

size_t lines_bytes(const char *hex, uint8_t *bytes, size_t max)
{
    size_t size = 0;
    for (; size < max && hex[0] && hex[1]; hex += 2)
        bytes[size++] = (uint8_t)lines_number((const char[]){hex[0], hex[1], '\0'});
    return size;
}

void lines_add(Buffer *text, const char *format, ...)
{
    char line[2 * sizeof(Path)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    buffer_add(text, line, strlen(line));
}

void lines_add_bytes(Buffer *text, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    for (size_t i = 0; i < size; i++)
        buffer_add(text, (const char[]){digits[bytes[i] >> 4], digits[bytes[i] & 0xF]}, 2);
}
