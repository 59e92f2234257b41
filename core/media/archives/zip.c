#include "core/media/archives/zip.h"

#include <stdlib.h>
#include <string.h>
#include <unzip.h>

enum { FLAG_ENCRYPTED = 1, METHOD_STORED = 0, LONGEST_NAME = 1024 };

typedef struct Zip {
    ArchiveFile *file;
    uint64_t position;
    unzFile reader;
} Zip;

bool zip_recognise(const uint8_t *start, uint64_t size)
{
    return size >= 4 && (memcmp(start, "PK\3\4", 4) == 0 || memcmp(start, "PK\5\6", 4) == 0);
}

static voidpf ZCALLBACK stream_open(voidpf zip, const void *name, int mode)
{
    (void)name;
    (void)mode;
    return zip;
}

static uLong ZCALLBACK stream_read(voidpf opaque, voidpf stream, void *bytes, uLong wanted)
{
    (void)stream;
    Zip *zip = opaque;
    uint64_t left = zip->file->size - zip->position;
    size_t count = (size_t)(wanted < left ? wanted : left);
    if (!archive_file_read(zip->file, zip->position, bytes, count))
        return 0;
    zip->position += count;
    return (uLong)count;
}

static ZPOS64_T ZCALLBACK stream_tell(voidpf opaque, voidpf stream)
{
    (void)stream;
    return ((Zip *)opaque)->position;
}

static long ZCALLBACK stream_seek(voidpf opaque, voidpf stream, ZPOS64_T offset, int origin)
{
    (void)stream;
    Zip *zip = opaque;
    uint64_t base = origin == ZLIB_FILEFUNC_SEEK_CUR   ? zip->position
                    : origin == ZLIB_FILEFUNC_SEEK_END ? zip->file->size
                                                       : 0;
    if (base + offset > zip->file->size)
        return -1;
    zip->position = base + offset;
    return 0;
}

/* Also serves to close the stream, which takes nothing. */
static int ZCALLBACK stream_error(voidpf opaque, voidpf stream)
{
    (void)stream;
    return ((Zip *)opaque)->file->read_failed;
}

static const char *why_unreadable(const unz_file_info64 *info)
{
    if (info->flag & FLAG_ENCRYPTED)
        return "it is packed with a password";
    bool known = info->compression_method == METHOD_STORED || info->compression_method == Z_DEFLATED;
    return known ? NULL : "it is packed by a method other than deflate; zip it anew";
}

static bool add_member(Zip *zip, MemberList *members, Fault *fault)
{
    char name[LONGEST_NAME + 1] = "";
    unz_file_info64 info;
    unz64_file_pos place;
    if (unzGetCurrentFileInfo64(zip->reader, &info, name, LONGEST_NAME, NULL, 0, NULL, 0) != UNZ_OK ||
        unzGetFilePos64(zip->reader, &place) != UNZ_OK)
        return fault_set(fault, "the zip's directory is damaged");
    Member member = {.size = info.uncompressed_size,
                     .crc = (uint32_t)info.crc,
                     .unreadable = why_unreadable(&info),
                     .offset = place.pos_in_zip_directory,
                     .number = place.num_of_file};
    return members_add(members, name, member, fault);
}

static bool read_directory(Zip *zip, MemberList *members, Fault *fault)
{
    zlib_filefunc64_def stream = {.zopen64_file = stream_open,
                                  .zread_file = stream_read,
                                  .ztell64_file = stream_tell,
                                  .zseek64_file = stream_seek,
                                  .zclose_file = stream_error,
                                  .zerror_file = stream_error,
                                  .opaque = zip};
    unz_global_info64 info;
    zip->reader = unzOpen2_64("", &stream);
    if (!zip->reader || unzGetGlobalInfo64(zip->reader, &info) != UNZ_OK)
        return fault_set(fault, zip->file->read_failed ? "the file cannot be read"
                                                       : "the zip is empty, damaged or cut short");
    members->over_limit = info.number_entry > ARCHIVE_MAX_MEMBERS;
    for (uint64_t i = 0; i < info.number_entry && !members->over_limit; i++) {
        if ((i ? unzGoToNextFile(zip->reader) : unzGoToFirstFile(zip->reader)) != UNZ_OK)
            return fault_set(fault, "the zip's directory is damaged");
        if (!add_member(zip, members, fault))
            return false;
    }
    return !members->over_limit;
}

void *zip_open(ArchiveFile *file, MemberList *members, Fault *fault)
{
    Zip *zip = calloc(1, sizeof *zip);
    if (!zip) {
        fault_no_memory(fault);
        return NULL;
    }
    zip->file = file;
    if (read_directory(zip, members, fault))
        return zip;
    zip_close(zip);
    return NULL;
}

/* Closing a member checks its CRC, once the whole of it has been read. */
bool zip_unpack(void *opened, const Member *member, uint8_t *bytes, size_t count, Fault *fault)
{
    unzFile reader = ((Zip *)opened)->reader;
    unz64_file_pos place = {member->offset, member->number};
    if (unzGoToFilePos64(reader, &place) == UNZ_OK && unzOpenCurrentFile(reader) == UNZ_OK) {
        bool whole = count == 0 || unzReadCurrentFile(reader, bytes, (unsigned)count) == (int)count;
        if (unzCloseCurrentFile(reader) == UNZ_OK && whole)
            return true;
    }
    return fault_set(fault, "it is damaged in the zip");
}

void zip_close(void *opened)
{
    Zip *zip = opened;
    if (zip->reader)
        unzClose(zip->reader);
    free(zip);
}
