/* What a zip stands for: its playlist; or else its disk images; or else its files, as a drive. */
#include <string.h>

#include "core/media/content/content.h"
#include "core/media/content/playlist.h"

static bool may_be_image(Content *content, Archive *archive, const Member *member)
{
    uint8_t start[CONTAINER_SIGNATURE_SIZE] = {0};
    if (is_image_name(member->name))
        return true;
    if (member->size > DISK_MAX_IMAGE || !archive_peek(archive, member, start, sizeof start))
        return false;
    return image_has_signature(start, member->size) || gzip_recognise(start, member->size) ||
           (!is_modern_document(member->name) && detect_raw_size(&content->set->catalogue, member->size));
}

static void add_member(Content *content, Archive *archive, const Origin *zip, const Member *member,
                       bool suspected)
{
    Path path = path_format("%s#%s", zip->path, member->name);
    Origin origin = {path.text, zip->label, zip->path, member->name};
    Buffer file = {0};
    Fault fault;
    if (member->size > DISK_MAX_IMAGE)
        content_fail(content, member->name, "it is larger than the limit of 32 MiB");
    else if (archive_read(archive, member, &file, &fault))
        content_add_image(content, &origin, (Reader){file.bytes, file.size}, suspected);
    else if (!suspected)
        content_fail(content, member->name, fault.text);
    buffer_free(&file);
}

/* Judged by the zip's directory, so that nothing need be unpacked first. NULL within the limits. */
static const char *limit_passed(const Content *content, const Archive *archive)
{
    uint64_t size = content->unpacked;
    uint32_t count = content->count;
    for (const Member *member = archive->members; member < archive->members + archive->count; member++) {
        if (is_image_name(member->name) && member->size <= DISK_MAX_IMAGE) {
            size += member->size;
            count++;
        }
    }
    if (count > DISK_SET_MAX_DISKS)
        return "the set has more than the limit of 64 disks";
    return size > CONTENT_MAX_UNPACKED ? "the content unpacks to more than the limit of 256 MiB" : NULL;
}

static const Member *first_named(const Archive *archive, bool (*is_wanted)(const char *path))
{
    for (size_t i = 0; i < archive->count; i++)
        if (is_wanted(archive->members[i].name))
            return &archive->members[i];
    return NULL;
}

static void add_inner_playlist(Content *content, Archive *archive, const Origin *zip, const Member *member)
{
    Buffer file = {0};
    Fault fault;
    if (member->size > PLAYLIST_MAX_BYTES)
        content_refuse(content, member->name, "it is larger than the limit of 1 MiB");
    else if (archive_read(archive, member, &file, &fault))
        content_add_playlist(content, member->name, (Reader){file.bytes, file.size}, archive, zip);
    else
        content_refuse(content, member->name, fault.text);
    buffer_free(&file);
}

static void add_images_or_files(Content *content, Archive *archive, const Origin *zip)
{
    uint32_t count = content->count, failures = content->failures;
    Origin unlabelled = {.path = zip->path};
    const char *limit = limit_passed(content, archive);
    if (limit)
        content_refuse(content, zip->path, limit);
    for (const Member *member = archive->members;
         member < archive->members + archive->count && !content->refused; member++)
        if (may_be_image(content, archive, member))
            add_member(content, archive, content->count == count ? zip : &unlabelled, member,
                       !is_image_name(member->name));
    if (content->refused || content->count > count)
        return;
    /* Beside programs, a file named like an image that is none is just a file. */
    if (first_named(archive, is_program_name))
        content->failures = failures;
    if (content->failures == failures)
        content_add_loose_members(content, archive, zip, NULL);
}

static void add_set(Content *content, Archive *archive, const Origin *zip, const Member *named)
{
    const Member *playlist =
        named && is_playlist_name(named->name) ? named : first_named(archive, is_playlist_name);
    if (playlist && !content->in_playlist) {
        add_inner_playlist(content, archive, zip, playlist);
        if (content->count || content->refused || !first_named(archive, is_image_name))
            return;
        /* The images were renamed after the playlist was written. */
        disk_set_tell(content->set, "%.100s names no disk that can be read, and is passed over.",
                      path_name(playlist->name));
        content->failures = 0;
    }
    add_images_or_files(content, archive, zip);
}

static LoadedDisk *find_by_path(const Content *content, const Origin *zip, const Member *member)
{
    Path path = path_format("%s#%s", zip->path, member->name);
    for (uint32_t i = 0; i < content->count; i++)
        if (strcmp(content->found[i]->path, path.text) == 0)
            return content->found[i];
    return NULL;
}

/* Frontends add a member to the path unasked. So the rest of its set comes too, where that is within limits.
 */
static void add_named(Content *content, Archive *archive, const Origin *zip, const Member *member)
{
    if (is_program_name(member->name)) {
        content_add_loose_members(content, archive, zip, member);
        return;
    }
    bool is_image = may_be_image(content, archive, member);
    if (content->in_playlist ||
        (is_image && (member->size > FLOPPY_LIMIT || limit_passed(content, archive)))) {
        add_member(content, archive, zip, member, false);
        return;
    }
    add_set(content, archive, zip, member);
    if (!is_image || content->refused)
        return;
    if (!find_by_path(content, zip, member))
        add_member(content, archive, zip, member, !is_image_name(member->name));
    content->named = find_by_path(content, zip, member);
}

void content_add_zip(Content *content, Archive *archive, const Origin *origin, const char *member)
{
    Fault fault;
    const Member *named = NULL;
    if (!archive_open(archive, &fault))
        (archive->over_limit ? content_refuse : content_fail)(content, origin->path, fault.text);
    else if (member && (named = playlist_find_member(archive, "", member, true)))
        add_named(content, archive, origin, named);
    else if (member && *member && !is_litter(member) && *path_name(member))
        content_fail(content, member, "it is not in the zip");
    else
        add_set(content, archive, origin, NULL);
    archive_close(archive);
}
