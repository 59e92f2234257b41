#include "core/media/content/content.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"
#include "core/media/content/playlist.h"

bool is_playlist_name(const char *path)
{
    return text_equal(path_extension(path), "m3u") || text_equal(path_extension(path), "m3u8");
}

bool is_program_name(const char *path)
{
    return text_equal(path_extension(path), "com") || text_equal(path_extension(path), "cmd");
}

bool is_image_name(const char *path)
{
    static const char *const extensions[] = {"imd", "td0", "dsk", "edsk", "img", "ima",
                                             "flp", "raw", "vgi", "hpi",  "hda"};
    size_t length = strlen(path) - (text_equal(path_extension(path), "gz") ? strlen(".gz") : 0);
    return text_among(path_extension(path_format("%.*s", (int)length, path).text), extensions,
                      COUNT(extensions));
}

bool is_modern_document(const char *path)
{
    static const char *const extensions[] = {"pdf", "djvu", "jpg",  "jpeg", "png",  "tif", "tiff",
                                             "bmp", "jp2",  "webp", "html", "docx", "mp3", "mp4",
                                             "zip", "7z",   "rar",  "gz",   "xz",   "m3u"};
    return text_among(path_extension(path), extensions, COUNT(extensions));
}

void content_fail(Content *content, const char *path, const char *cause)
{
    if (content->failures++ == 0 && !content->refused)
        fault_set(&content->fault, "%.100s: %.210s", path_name(path), cause);
}

void content_refuse(Content *content, const char *path, const char *cause)
{
    if (!content->refused)
        fault_set(&content->fault, "%.100s: %.210s", path_name(path), cause);
    content->refused = true;
}

bool content_count_unpacked(Content *content, const char *path, uint64_t size)
{
    content->unpacked += size;
    if (content->unpacked > CONTENT_MAX_UNPACKED)
        content_refuse(content, path, "the content unpacks to more than the limit of 256 MiB");
    return !content->refused;
}

void content_add(Content *content, LoadedDisk *loaded, const Origin *origin)
{
    Fault fault;
    loaded->label =
        text_copy(origin->label ? origin->label : path_name(origin->member ? origin->member : origin->path));
    loaded->path = text_copy(origin->path);
    if (content->count == DISK_SET_MAX_DISKS || !loaded->label || !loaded->path) {
        content_refuse(content, origin->path,
                       loaded->label && loaded->path ? "the set has more than the limit of 64 disks"
                                                     : "there is not enough memory");
        loaded_disk_free(loaded);
        return;
    }
    loaded = loaded_disk_add(content->set, loaded, &fault);
    if (!loaded) {
        content_refuse(content, origin->path, fault.text);
        return;
    }
    for (uint32_t i = 0; i < content->count; i++)
        if (content->found[i] == loaded && loaded->hard_disk)
            return;
    content->found[content->count++] = loaded;
}

static void add_unpacked_image(Content *content, const Origin *origin, Reader file, bool suspected)
{
    const char *name = origin->member ? origin->member : origin->path;
    DetectHints hints = disk_set_hints(content->set);
    LoadedDisk *loaded = calloc(1, sizeof *loaded);
    Fault fault;
    bool opened = loaded ? image_open(&loaded->image, &hints, file, &fault) : fault_no_memory(&fault);
    if (!loaded || !opened ||
        (suspected && loaded->image.kind != SAVE_IMD && !loaded->image.detection.has_files)) {
        if (!suspected)
            content_fail(content, name, fault.text);
        loaded_disk_free(loaded);
        return;
    }
    /* A small container can stand for a large disk. An eighth of a disk's memory may be its sectors' tags. */
    size_t data = disk_size(loaded->image.disk) / 9 * 8;
    if (!content_count_unpacked(content, name, data > file.left ? data : file.left)) {
        loaded_disk_free(loaded);
        return;
    }
    loaded->origin = hash_bytes(0, file.at, file.left);
    save_name_image(content->set, loaded, origin);
    content_add(content, loaded, origin);
}

void content_add_image(Content *content, const Origin *origin, Reader file, bool suspected)
{
    if (!gzip_recognise(file.at, file.left)) {
        add_unpacked_image(content, origin, file, suspected);
        return;
    }
    Buffer unpacked = {0};
    Fault fault;
    if (gzip_unpack(file, DISK_MAX_IMAGE, &unpacked, &fault))
        add_unpacked_image(content, origin, (Reader){unpacked.bytes, unpacked.size}, suspected);
    else if (!suspected)
        content_fail(content, origin->member ? origin->member : origin->path, fault.text);
    buffer_free(&unpacked);
}

static void add_whole_file(Content *content, const Origin *origin, bool is_playlist)
{
    const HostFiles *files = &content->set->files;
    size_t max = is_playlist ? PLAYLIST_MAX_BYTES : DISK_MAX_IMAGE;
    Buffer file = {0};
    Fault fault;
    if (!host_read(files, origin->path, max, &file, &fault))
        (files->size(files->context, origin->path) > (int64_t)max ? content_refuse : content_fail)(
            content, origin->path, fault.text);
    else if (is_playlist)
        content_add_playlist(content, origin->path, (Reader){file.bytes, file.size}, NULL, NULL);
    else
        content_add_image(content, origin, (Reader){file.bytes, file.size}, false);
    buffer_free(&file);
}

static void add_file(Content *content, const char *path, const char *member, const char *label)
{
    const HostFiles *files = &content->set->files;
    Origin origin = {.path = path, .label = label};
    uint8_t start[CONTAINER_SIGNATURE_SIZE] = {0};
    int64_t size = files->size(files->context, path);
    if (size <= 0 || !files->read(files->context, path, 0, start,
                                  size < (int64_t)sizeof start ? (size_t)size : sizeof start)) {
        content_fail(content, path,
                     size < 0 ? "there is no such file"
                     : size   ? "the file cannot be read"
                              : "the file is empty");
        return;
    }
    bool is_image = image_has_signature(start, (uint64_t)size) || gzip_recognise(start, (uint64_t)size);
    if (archive_recognise(start, (uint64_t)size) || (!is_image && text_equal(path_extension(path), "zip")))
        content_add_zip(content, &(Archive){.files = files, .path = path}, &origin, member);
    else if (!is_image && is_program_name(path))
        content_add_program(content, &origin);
    else
        add_whole_file(content, &origin, !is_image && is_playlist_name(path));
}

static void add_packed_entry(Content *content, const Playlist *playlist, const PlaylistEntry *entry,
                             const char *folder, Archive *archive, const Origin *zip)
{
    const Member *member = playlist_find_member(archive, folder, entry->path, playlist->guessed_code_page);
    if (!member || member->size > DISK_MAX_IMAGE) {
        if (member)
            content_refuse(content, entry->path, "it is larger than the limit of 32 MiB");
        else
            content_fail(content, entry->path, "the playlist names it, but it is not in the zip");
        return;
    }
    Path path = path_format("%s#%s", zip->path, member->name);
    Origin origin = {path.text, entry->label, zip->path, member->name};
    Buffer file = {0};
    Fault fault;
    if (!archive_read(archive, member, &file, &fault))
        content_fail(content, member->name, fault.text);
    else if (archive_recognise(file.bytes, file.size))
        content_add_zip(content, &(Archive){.memory = {file.bytes, file.size}}, &origin, entry->member);
    else
        content_add_image(content, &origin, (Reader){file.bytes, file.size}, false);
    buffer_free(&file);
}

static void add_entries(Content *content, const Playlist *playlist, const char *folder, Archive *archive,
                        const Origin *zip)
{
    const PlaylistEntry *end = playlist->entries + playlist->count;
    for (const PlaylistEntry *entry = playlist->entries; entry < end; entry++)
        if (is_playlist_name(entry->member ? entry->member : entry->path))
            content_refuse(content, entry->path, "a playlist may not name another playlist");
    for (const PlaylistEntry *entry = playlist->entries; entry < end && !content->refused; entry++) {
        if (archive) {
            add_packed_entry(content, playlist, entry, folder, archive, zip);
            continue;
        }
        Path path =
            playlist_find_file(&content->set->files, folder, entry->path, playlist->guessed_code_page);
        if (*path.text)
            add_file(content, path.text, entry->member, entry->label);
        else
            content_fail(content, entry->path, "the playlist names it, but there is no such file");
    }
}

void content_add_playlist(Content *content, const char *path, Reader file, Archive *archive,
                          const Origin *zip)
{
    Playlist playlist;
    Fault fault;
    if (content->in_playlist) {
        content_refuse(content, path, "a playlist may not name another playlist");
        return;
    }
    content->in_playlist = true;
    if (playlist_read(&playlist, file, &fault))
        add_entries(content, &playlist, path_folder(path).text, archive, zip);
    else
        content_refuse(content, path, fault.text);
    buffer_free(&playlist.text);
}

/* Frontends name a member after a #, but a # may as well be part of a name. */
static const char *split_member(const HostFiles *files, Path *path)
{
    if (host_has_file(files, path->text))
        return NULL;
    for (char *mark = path->text; (mark = strchr(mark, '#')); *mark++ = '#') {
        *mark = '\0';
        if (host_has_file(files, path->text))
            return mark + 1;
    }
    return NULL;
}

bool content_gather(Content *content, const char *path)
{
    if (path) {
        Path file = path_format("%s", path);
        const char *member = split_member(&content->set->files, &file);
        content->title = path_stem(file.text);
        add_file(content, file.text, member, NULL);
    } else {
        content_add_empty_drive(content);
    }
    return content->count && !content->refused;
}
