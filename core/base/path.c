#include "core/base/path.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/base/text.h"

Path path_format(const char *format, ...)
{
    Path path;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof path.text)
        path.text[0] = '\0';
    return path;
}

const char *path_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/' && name[-1] != '\\')
        name--;
    return name;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

Path path_folder(const char *path)
{
    return path_format("%.*s", (int)(path_name(path) - path), path);
}

Path path_stem(const char *path)
{
    Path stem = path_format("%s", path_name(path));
    for (bool more = true; more;) {
        char *dot = strrchr(stem.text, '.');
        more = dot && dot != stem.text && text_equal(dot, ".gz");
        if (dot && dot != stem.text)
            *dot = '\0';
    }
    return stem;
}

bool path_has_extension(const char *path, const char *extensions)
{
    const char *extension = path_extension(path);
    size_t length = strlen(extension);
    for (const char *at = extensions; length && *at; at += *at == '|') {
        size_t span = strcspn(at, "|");
        if (span == length && text_starts_with(at, extension))
            return true;
        at += span;
    }
    return false;
}

bool path_join(char path[PATH_SIZE], const char *folder, const char *name)
{
    size_t length = strlen(folder);
    bool ends_in_slash = length && (folder[length - 1] == '/' || folder[length - 1] == '\\');
    if (length && snprintf(path, PATH_SIZE, "%s%s%s", folder, ends_in_slash ? "" : "/", name) < PATH_SIZE)
        return true;
    path[0] = '\0';
    return false;
}
