#include "core/media/archives/archive.h"

#include "core/base/bytes.h"
#include "core/media/archives/zip.h"

static const ArchiveType types[] = {
    {"zip", "zip", zip_recognise, zip_open, zip_unpack, zip_close},
};

const ArchiveType *archive_type_at(size_t index)
{
    return index < COUNT(types) ? &types[index] : NULL;
}

const ArchiveType *archive_type_recognise(const uint8_t *start, uint64_t size)
{
    for (size_t i = 0; i < COUNT(types); i++)
        if (types[i].recognise(start, size))
            return &types[i];
    return NULL;
}

const ArchiveType *archive_type_by_extension(const char *path)
{
    for (size_t i = 0; i < COUNT(types); i++)
        if (path_has_extension(path, types[i].extensions))
            return &types[i];
    return NULL;
}

bool archive_open(Archive *archive, Fault *fault)
{
    if (archive_file_open(&archive->file, fault))
        archive->opened = archive->type->open(&archive->file, &archive->list, fault);
    if (archive->list.over_limit)
        return fault_set(fault, "the %s has more than the limit of %d members", archive->type->name,
                         ARCHIVE_MAX_MEMBERS);
    members_sort(&archive->list);
    return archive->opened != NULL;
}

void archive_close(Archive *archive)
{
    if (archive->opened)
        archive->type->close(archive->opened);
    archive->opened = NULL;
    members_free(&archive->list);
}

bool archive_read(Archive *archive, const Member *member, Buffer *bytes, Fault *fault)
{
    if (member->unreadable)
        return fault_set(fault, "%s", member->unreadable);
    bytes->size = 0;
    if (!buffer_extend(bytes, (size_t)member->size))
        return fault_no_memory(fault);
    return archive->type->unpack(archive->opened, member, bytes->bytes, bytes->size, fault);
}

bool archive_peek(Archive *archive, const Member *member, uint8_t *start, size_t count)
{
    Fault fault;
    return !member->unreadable &&
           archive->type->unpack(archive->opened, member, start,
                                 member->size < count ? (size_t)member->size : count, &fault);
}
