#include "core/media/archives/archive.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/media/archives/arc.h"
#include "core/media/archives/lbr.h"
#include "core/media/archives/tar.h"
#include "core/media/archives/zip.h"

static const ArchiveType types[] = {
    {"zip", "zip", true, zip_recognise, zip_open, zip_unpack, zip_close},
    {"library", "lbr", false, lbr_recognise, lbr_open, lbr_unpack, NULL},
    {"archive", "arc|ark", false, arc_recognise, arc_open, arc_unpack, NULL},
    {"tar archive", "tar|tgz", true, tar_recognise, tar_open, tar_unpack, tar_close},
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
    members_sort(&archive->list);
    return archive->opened != NULL;
}

void archive_close(Archive *archive)
{
    if (archive->opened && archive->type->close)
        archive->type->close(archive->opened);
    archive->opened = NULL;
    members_free(&archive->list);
}

static bool unpack(Archive *archive, const Member *member, uint64_t count, Buffer *bytes, Fault *fault)
{
    if (member->unreadable)
        return fault_set(fault, "%s", member->unreadable);
    count = count < member->size ? count : member->size;
    bytes->size = 0;
    bool unpacked = buffer_extend(bytes, 0) &&
                    archive->type->unpack(archive->opened, member, (size_t)count, bytes, fault);
    return bytes->failed ? fault_no_memory(fault) : unpacked;
}

bool archive_read(Archive *archive, const Member *member, Buffer *bytes, Fault *fault)
{
    return unpack(archive, member, member->size, bytes, fault);
}

bool archive_peek(Archive *archive, const Member *member, uint8_t *start, size_t count)
{
    Buffer bytes = {0};
    Fault fault;
    bool unpacked = unpack(archive, member, count, &bytes, &fault);
    if (unpacked)
        memcpy(start, bytes.bytes, bytes.size);
    buffer_free(&bytes);
    return unpacked;
}
