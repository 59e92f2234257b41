#include "core/media/content/archive_content.h"

#include "core/media/compression/codec.h"
#include "core/media/content/file_kinds.h"
#include "core/media/content/loose_files.h"
#include "core/media/content/playlist.h"

static bool may_be_image(Content *content, Archive *archive, const Member *member)
{
    uint8_t start[SIGNATURE_SIZE] = {0};
    if (is_image_name(member->name))
        return true;
    if (member->size > DISK_MAX_IMAGE || !archive_peek(archive, member, start, sizeof start))
        return false;
    return container_recognise(start, member->size) || codec_recognise(start, member->size) ||
           (!is_modern_document(member->name) &&
            detect_raw_size(content->setup.hints.catalogue, member->size));
}

static void add_member(Content *content, Archive *archive, const Origin *outer, const Member *member,
                       bool suspected)
{
    Path path = path_format("%s#%s", outer->path, member->name);
    Origin origin = {path.text, outer->label, outer->path, member->name, false};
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

/* Judged by the archive's directory, so that nothing need be unpacked first. NULL within the limits. */
static const char *limit_passed(const Content *content, const Archive *archive)
{
    uint64_t size = content->unpacked;
    uint32_t count = content->count;
    for (const Member *member = archive->list.members; member < archive->list.members + archive->list.count;
         member++) {
        if (is_image_name(member->name) && member->size <= DISK_MAX_IMAGE) {
            size += member->size;
            count++;
        }
    }
    if (count > CONTENT_MAX_DISKS)
        return "the set has more than the limit of 64 disks";
    return size > CONTENT_MAX_UNPACKED ? "the content unpacks to more than the limit of 256 MiB" : NULL;
}

static const Member *first_named(const Archive *archive, bool (*is_wanted)(const char *path))
{
    for (size_t i = 0; i < archive->list.count; i++)
        if (is_wanted(archive->list.members[i].name))
            return &archive->list.members[i];
    return NULL;
}

static void add_inner_playlist(Content *content, Archive *archive, const Origin *outer, const Member *member)
{
    Buffer file = {0};
    Fault fault;
    if (member->size > PLAYLIST_MAX_BYTES)
        content_refuse(content, member->name, "it is larger than the limit of 1 MiB");
    else if (archive_read(archive, member, &file, &fault))
        content_add_playlist(content, member->name, (Reader){file.bytes, file.size}, archive, outer);
    else
        content_refuse(content, member->name, fault.text);
    buffer_free(&file);
}

static void add_images_or_files(Content *content, Archive *archive, const Origin *outer)
{
    uint32_t count = content->count, failures = content->failures;
    Origin unlabelled = {.path = outer->path};
    const char *limit = limit_passed(content, archive);
    if (limit)
        content_refuse(content, outer->path, limit);
    for (const Member *member = archive->list.members;
         member < archive->list.members + archive->list.count && !content->refused; member++)
        if (may_be_image(content, archive, member))
            add_member(content, archive, content->count == count ? outer : &unlabelled, member,
                       !is_image_name(member->name));
    if (content->refused || content->count > count)
        return;
    /* Beside programs, a file named like an image that is none is just a file. */
    if (first_named(archive, is_program_name))
        content->failures = failures;
    if (content->failures == failures)
        content_add_loose_members(content, archive, outer, NULL);
}

static void add_set(Content *content, Archive *archive, const Origin *outer, const Member *named)
{
    const Member *playlist =
        named && is_playlist_name(named->name) ? named : first_named(archive, is_playlist_name);
    if (playlist && !content->in_playlist) {
        add_inner_playlist(content, archive, outer, playlist);
        if (content->count || content->refused || !first_named(archive, is_image_name))
            return;
        /* The images were renamed after the playlist was written. */
        content_tell(content, "%.100s names no disk that can be read, and is passed over.",
                     path_name(playlist->name));
        content->failures = 0;
    }
    add_images_or_files(content, archive, outer);
}

/* Frontends add a member to the path unasked. So the rest of its set comes too, where that is within limits.
 */
static void add_named(Content *content, Archive *archive, const Origin *outer, const Member *member)
{
    if (is_program_name(member->name)) {
        content_add_loose_members(content, archive, outer, member);
        return;
    }
    bool is_image = may_be_image(content, archive, member);
    if (content->in_playlist ||
        (is_image && (member->size > FLOPPY_LIMIT || limit_passed(content, archive)))) {
        add_member(content, archive, outer, member, false);
        return;
    }
    add_set(content, archive, outer, member);
    if (!is_image || content->refused)
        return;
    content->named = path_format("%s#%s", outer->path, member->name);
    if (!content->setup.has_disk(content->setup.context, content->named.text))
        add_member(content, archive, outer, member, !is_image_name(member->name));
}

void content_add_archive(Content *content, Archive *archive, const Origin *origin, const char *member)
{
    Fault fault;
    const Member *named = NULL;
    if (!archive_open(archive, &fault))
        (archive->list.over_limit ? content_refuse : content_fail)(content, origin->path, fault.text);
    else if (member && (named = playlist_find_member(archive, "", member, true)))
        add_named(content, archive, origin, named);
    else if (member && *member && !is_litter(member) && *path_name(member))
        content_fail(content, member, path_format("it is not in the %s", archive->type->name).text);
    else
        add_set(content, archive, origin, NULL);
    archive_close(archive);
}
