#define _XOPEN_SOURCE 700
#include "tests/support/files.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/support/test.h"

/* Allocations stay chained to a global, so that the leak checker reports only the product's. */
typedef union Allocation {
    union Allocation *previous;
    max_align_t alignment;
} Allocation;

static Allocation *volatile newest;

void *test_alloc(size_t size)
{
    Allocation *allocation = calloc(1, sizeof *allocation + size);
    CHECK(allocation);
    allocation->previous = newest;
    newest = allocation;
    return allocation + 1;
}

static char *format_list(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = test_alloc(size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *test_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = format_list(format, arguments);
    va_end(arguments);
    return text;
}

Blob read_file(const char *path)
{
    struct stat status;
    FILE *file = fopen(path, "rb");
    if (!file || stat(path, &status) != 0)
        FAIL("cannot read %s", path);
    Blob blob = {test_alloc((size_t)status.st_size + 1), (size_t)status.st_size};
    CHECK_EQ(fread(blob.bytes, 1, blob.size, file), blob.size);
    fclose(file);
    return blob;
}

bool file_exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0;
}

const char *write_file(const char *path, const void *bytes, size_t size)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(test_format("%.*s", (int)(slash - path), path), 0777);
    FILE *file = fopen(path, "wb");
    if (!file || (size && fwrite(bytes, 1, size, file) != size) || fclose(file) != 0)
        FAIL("cannot write %s", path);
    return path;
}

const char *write_text(const char *path, const char *text)
{
    return write_file(path, text, strlen(text));
}

const char *project_path(const char *path)
{
    return test_format("%s/%s", getenv("WARMBOOT_PROJECT"), path);
}

const char *media_path(const char *name)
{
    const char *folder = getenv("MEDIA");
    if (folder && *folder) {
        const char *path = test_format("%s/%s", *folder == '/' ? folder : project_path(folder), name);
        if (file_exists(path))
            return path;
    }
    test_skip(test_format("no %s under MEDIA", name));
}

Blob run_command(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *command = format_list(format, arguments);
    va_end(arguments);
    int status = system(test_format("(%s) >.printed 2>&1", command));
    Blob printed = read_file(".printed");
    remove(".printed");
    if (status != 0)
        FAIL("`%s` failed:\n%s", command, (const char *)printed.bytes);
    return printed;
}

static const char *assemble(const char *command, const char *path, const char *source)
{
    write_text(".source", source);
    write_text(path, "");
    run_command("%s '%s'", command, path);
    remove(".source");
    return path;
}

const char *assemble_z80(const char *path, const char *source)
{
    return assemble("pasmo .source", path, source);
}

const char *assemble_8086(const char *path, const char *source)
{
    return assemble("nasm .source -o", path, source);
}
