#include "core/media/content/file_kinds.h"

#include <string.h>

#include "core/media/archives/archive.h"
#include "core/media/compression/codec.h"
#include "core/media/containers/container.h"

static const char playlist_extensions[] = "m3u|m3u8", program_extensions[] = "com|cmd";

bool is_playlist_name(const char *path)
{
    return path_has_extension(path, playlist_extensions);
}

bool is_program_name(const char *path)
{
    return path_has_extension(path, program_extensions);
}

bool is_image_name(const char *path)
{
    size_t length = strlen(path) - (codec_by_extension(path) ? strlen(path_extension(path)) + 1 : 0);
    return container_by_extension(path_format("%.*s", (int)length, path).text) != NULL;
}

bool is_modern_document(const char *path)
{
    return path_has_extension(
        path, "pdf|djvu|jpg|jpeg|png|tif|tiff|bmp|jp2|webp|html|docx|mp3|mp4|zip|7z|rar|gz|xz|m3u");
}

Path content_extensions(void)
{
    Path list = {""};
    for (size_t i = 0; container_at(i); i++)
        list = path_format("%s%s|", list.text, container_at(i)->extensions);
    for (size_t i = 0; codec_at(i); i++)
        list = path_format("%s%s|", list.text, codec_at(i)->extensions);
    for (size_t i = 0; archive_type_at(i); i++)
        list = path_format("%s%s|", list.text, archive_type_at(i)->extensions);
    return path_format("%s%s|%s", list.text, playlist_extensions, program_extensions);
}
