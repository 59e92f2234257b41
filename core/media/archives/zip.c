#include "core/media/archives/archive.h"

#include <stdlib.h>
#include <string.h>
#include <unzip.h>

#include "core/base/bytes.h"

enum { FLAG_ENCRYPTED = 1, METHOD_STORED = 0, LONGEST_NAME = 1024 };

bool archive_recognise(const uint8_t *start, uint64_t size)
{
    return size >= 4 && (memcmp(start, "PK\3\4", 4) == 0 || memcmp(start, "PK\5\6", 4) == 0);
}

bool is_litter(const char *path)
{
    static const char *const names[] = {"Thumbs.db", "desktop.ini", "Icon\r"};
    const char *name = path_name(path);
    return *name == '.' || strstr(path, "__MACOSX/") || strstr(path, ".git/") ||
           text_among(name, names, COUNT(names));
}

/* minizip reads headers a byte at a time, and each read of a host's file is dear. */
static bool fetch(Archive *archive, uint8_t *bytes, size_t count)
{
    const HostFiles *files = archive->files;
    uint64_t at = archive->position;
    if (!files) {
        memcpy(bytes, archive->memory.at + at, count);
        return true;
    }
    if (count >= ARCHIVE_CACHE_SIZE)
        return files->read(files->context, archive->path, at, bytes, count);
    if (at < archive->cache_start || at + count > archive->cache_start + archive->cache_size) {
        size_t size =
            archive->size - at < ARCHIVE_CACHE_SIZE ? (size_t)(archive->size - at) : ARCHIVE_CACHE_SIZE;
        archive->cache_start = at;
        archive->cache_size = files->read(files->context, archive->path, at, archive->cache, size) ? size : 0;
        if (archive->cache_size == 0)
            return false;
    }
    memcpy(bytes, archive->cache + (at - archive->cache_start), count);
    return true;
}

static voidpf ZCALLBACK stream_open(voidpf archive, const void *name, int mode)
{
    (void)name;
    (void)mode;
    return archive;
}

static uLong ZCALLBACK stream_read(voidpf opaque, voidpf stream, void *bytes, uLong wanted)
{
    (void)stream;
    Archive *archive = opaque;
    uint64_t left = archive->size - archive->position;
    size_t count = (size_t)(wanted < left ? wanted : left);
    if (count && !fetch(archive, bytes, count)) {
        archive->read_failed = true;
        return 0;
    }
    archive->position += count;
    return (uLong)count;
}

static ZPOS64_T ZCALLBACK stream_tell(voidpf opaque, voidpf stream)
{
    (void)stream;
    return ((Archive *)opaque)->position;
}

static long ZCALLBACK stream_seek(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)stream;
    Archive *archive = opaque;
    uint64_t base = origin == ZLIB_FILEFUNC_SEEK_CUR   ? archive->position
                    : origin == ZLIB_FILEFUNC_SEEK_END ? archive->size
                                                       : 0;
    if (base + offset > archive->size)
        return -1;
    archive->position = base + offset;
    return 0;
}

/* Also serves to close the stream, which takes nothing. */
static int ZCALLBACK stream_error(voidpf opaque, voidpf stream)
{
    (void)stream;
    return ((Archive *)opaque)->read_failed;
}

/* Many packers write UTF-8 without saying so, and so the bytes decide. */
static char *decode_name(const char *stored)
{
    Reader bytes = {(const uint8_t *)stored, strlen(stored)};
    Buffer name = {0};
    if (text_is_utf8(bytes))
        buffer_add(&name, bytes.at, bytes.left);
    else
        text_add_cp437(&name, bytes);
    buffer_add_byte(&name, 0);
    if (name.failed)
        buffer_free(&name);
    for (size_t i = 0; i < name.size; i++)
        name.bytes[i] = name.bytes[i] == '\\' ? '/' : name.bytes[i];
    return (char *)name.bytes;
}

static bool add_member(Archive *archive, Fault *fault)
{
    char stored[LONGEST_NAME + 1] = "";
    unz_file_info64 info;
    unz64_file_pos place;
    if (unzGetCurrentFileInfo64(archive->zip, &info, stored, LONGEST_NAME, NULL, 0, NULL, 0) != UNZ_OK ||
        unzGetFilePos64(archive->zip, &place) != UNZ_OK)
        return fault_set(fault, "the zip's directory is damaged");
    char *name = decode_name(stored);
    if (!name)
        return fault_no_memory(fault);
    if (*path_name(name) == '\0' || is_litter(name)) {
        free(name);
        return true;
    }
    archive->members[archive->count++] = (Member){.name = name,
                                                  .size = info.uncompressed_size,
                                                  .crc = (uint32_t)info.crc,
                                                  .encrypted = info.flag & FLAG_ENCRYPTED,
                                                  .supported = info.compression_method == METHOD_STORED ||
                                                               info.compression_method == Z_DEFLATED,
                                                  .directory_offset = place.pos_in_zip_directory,
                                                  .number = place.num_of_file};
    return true;
}

static int by_name(const void *left, const void *right)
{
    const Member *a = left, *b = right;
    int order = text_natural_order(a->name, b->name);
    return order ? order : (a->number > b->number) - (a->number < b->number);
}

bool archive_open(Archive *archive, Fault *fault)
{
    int64_t size = archive->files ? archive->files->size(archive->files->context, archive->path)
                                  : (int64_t)archive->memory.left;
    if (size <= 0)
        return fault_set(fault, size ? "there is no such file" : "the file is empty");
    archive->size = (uint64_t)size;
    zlib_filefunc64_def stream = {.zopen64_file = stream_open,
                                  .zread_file = stream_read,
                                  .ztell64_file = stream_tell,
                                  .zseek64_file = stream_seek,
                                  .zclose_file = stream_error,
                                  .zerror_file = stream_error,
                                  .opaque = archive};
    unz_global_info64 info;
    archive->zip = unzOpen2_64("", &stream);
    if (!archive->zip || unzGetGlobalInfo64(archive->zip, &info) != UNZ_OK)
        return fault_set(fault, archive->read_failed ? "the file cannot be read"
                                                     : "the zip is empty, damaged or cut short");
    archive->over_limit = info.number_entry > ARCHIVE_MAX_MEMBERS;
    if (archive->over_limit)
        return fault_set(fault, "the zip has more than the limit of %d members", ARCHIVE_MAX_MEMBERS);
    archive->members = calloc((size_t)info.number_entry + 1, sizeof(Member));
    if (!archive->members)
        return fault_no_memory(fault);
    for (uint64_t i = 0; i < info.number_entry; i++) {
        if ((i ? unzGoToNextFile(archive->zip) : unzGoToFirstFile(archive->zip)) != UNZ_OK)
            return fault_set(fault, "the zip's directory is damaged");
        if (!add_member(archive, fault))
            return false;
    }
    qsort(archive->members, archive->count, sizeof(Member), by_name);
    return true;
}

void archive_close(Archive *archive)
{
    if (archive->zip)
        unzClose(archive->zip);
    while (archive->count)
        free(archive->members[--archive->count].name);
    free(archive->members);
    archive->zip = archive->members = NULL;
}

/* Closing checks the CRC, once the whole member has been read. */
static bool unpack(Archive *archive, const Member *member, uint8_t *bytes, size_t count)
{
    unz64_file_pos place = {member->directory_offset, member->number};
    if (member->encrypted || !member->supported || unzGoToFilePos64(archive->zip, &place) != UNZ_OK ||
        unzOpenCurrentFile(archive->zip) != UNZ_OK)
        return false;
    bool whole = count == 0 || unzReadCurrentFile(archive->zip, bytes, (unsigned)count) == (int)count;
    return unzCloseCurrentFile(archive->zip) == UNZ_OK && whole;
}

bool archive_read(Archive *archive, const Member *member, Buffer *bytes, Fault *fault)
{
    if (member->encrypted)
        return fault_set(fault, "it is packed with a password");
    if (!member->supported)
        return fault_set(fault, "it is packed by a method other than deflate; zip it anew");
    bytes->size = 0;
    if (!buffer_extend(bytes, (size_t)member->size))
        return fault_no_memory(fault);
    return unpack(archive, member, bytes->bytes, bytes->size) || fault_set(fault, "it is damaged in the zip");
}

bool archive_peek(Archive *archive, const Member *member, uint8_t *start, size_t count)
{
    return unpack(archive, member, start, member->size < count ? (size_t)member->size : count);
}
