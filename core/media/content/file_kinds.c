#include "core/media/content/file_kinds.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/media/archives/archive.h"
#include "core/media/compression/codec.h"
#include "core/media/compression/gzip.h"
#include "core/media/containers/container.h"

static const char playlist_extensions[] = "m3u|m3u8";

static const char *const extensions_of_kind[] = {
    [KIND_DOCUMENT] = "doc|txt|md|me|1st|now|man|inf|not|nfo|diz|his|hst|new|upd|use|ws",
    [KIND_COM] = "com",
    [KIND_CMD] = "cmd",
    [KIND_OBJ] = "obj",
    [KIND_HEX] = "hex",
    [KIND_BASIC] = "bas"};

FileKind kind_by_name(const char *path)
{
    for (FileKind kind = KIND_DOCUMENT; kind <= KIND_BASIC; kind++)
        if (path_has_extension(path, extensions_of_kind[kind]))
            return kind;
    const char *name = path_name(path) + strspn(path_name(path), "-!_0");
    return text_starts_with(name, "readme") || text_starts_with(name, "read-me") ? KIND_DOCUMENT : KIND_DATA;
}

bool is_playlist_name(const char *path)
{
    return path_has_extension(path, playlist_extensions);
}

bool is_program_name(const char *path)
{
    return kind_by_name(path) == KIND_COM || kind_by_name(path) == KIND_CMD;
}

static Path without_gz(const char *path)
{
    return gzip_name((Reader){NULL, 0}, path);
}

bool is_archive_name(const char *path)
{
    return archive_type_by_extension(without_gz(path).text) != NULL;
}

bool is_image_name(const char *path)
{
    return container_by_extension(without_gz(path).text) != NULL;
}

bool is_modern_document(const char *path)
{
    return path_has_extension(
        path, "pdf|djvu|jpg|jpeg|png|tif|tiff|bmp|jp2|webp|html|docx|mp3|mp4|7z|rar|gz|xz|m3u");
}

static void add_extensions(Path *list, const char *extensions)
{
    for (const char *at = extensions; *at; at += *at == '|') {
        Path name = path_format(".%.*s", (int)strcspn(at, "|"), at);
        if (!path_has_extension(name.text, list->text))
            *list = path_format("%s%s%s", list->text, *list->text ? "|" : "", name.text + 1);
        at += strcspn(at, "|");
    }
}

Path content_extensions(void)
{
    Path list = {""};
    for (size_t i = 0; container_at(i); i++)
        add_extensions(&list, container_at(i)->extensions);
    for (size_t i = 0; archive_type_at(i); i++)
        add_extensions(&list, archive_type_at(i)->extensions);
    add_extensions(&list, playlist_extensions);
    for (size_t kind = KIND_COM; kind < COUNT(extensions_of_kind); kind++)
        add_extensions(&list, extensions_of_kind[kind]);
    for (size_t i = 0; codec_at(i); i++)
        add_extensions(&list, codec_at(i)->extensions);
    return list;
}
