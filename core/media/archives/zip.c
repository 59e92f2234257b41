#include "core/media/archives/zip.h"

#include <stdlib.h>
#include <string.h>
#include <unzip.h>

#include "core/base/bytes.h"
#include "core/media/archives/zip_member.h"

enum { LONGEST_NAME = 1024, LONGEST_EXTRA = 1024 };
enum { BEYOND_MINIZIP = 0 }; /* as a place in the directory, where none can be */

typedef struct Zip {
    ArchiveFile *file;
    uint64_t position, first_sought;
    bool has_sought;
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
    if (!zip->has_sought)
        zip->first_sought = zip->position;
    zip->has_sought = true;
    return 0;
}

/* Also serves to close the stream, which takes nothing. */
static int ZCALLBACK stream_error(voidpf opaque, voidpf stream)
{
    (void)stream;
    return ((Zip *)opaque)->file->read_failed;
}

/* minizip does not give out where a member's own header is, and its versions differ over zip64. So these
 * three numbers are taken as they stand in the entry that it has just sought. */
static void read_numbers(Zip *zip, Member *member)
{
    enum { PACKED_SIZE = 20, SIZE = 24, HEADER_OFFSET = 42, ENTRY_SIZE = 46 };
    uint8_t entry[ENTRY_SIZE] = {0};
    archive_file_read(zip->file, zip->first_sought, entry, sizeof entry);
    member->size = get_le32(entry + SIZE);
    member->packed_size = get_le32(entry + PACKED_SIZE);
    member->offset = get_le32(entry + HEADER_OFFSET);
}

static bool add_member(Zip *zip, MemberList *members, Fault *fault)
{
    char name[LONGEST_NAME + 1] = "";
    uint8_t extra[LONGEST_EXTRA] = {0};
    unz_file_info64 info;
    unz64_file_pos place;
    zip->has_sought = false;
    if (unzGetCurrentFileInfo64(zip->reader, &info, name, LONGEST_NAME, extra, sizeof extra, NULL, 0) !=
            UNZ_OK ||
        unzGetFilePos64(zip->reader, &place) != UNZ_OK)
        return false;
    Member member = {.crc = (uint32_t)info.crc,
                     .place_in_directory = place.pos_in_zip_directory,
                     .method = (uint16_t)info.compression_method,
                     .flags = (uint16_t)info.flag};
    read_numbers(zip, &member);
    size_t extra_size = info.size_file_extra < sizeof extra ? (size_t)info.size_file_extra : sizeof extra;
    if (zip_member_widen(&member, (Reader){extra, extra_size}) ||
        (member.method != ZIP_STORED && member.method != ZIP_DEFLATED))
        member.place_in_directory = BEYOND_MINIZIP;
    member.offset += zip->first_sought - place.pos_in_zip_directory; /* a self-extractor's code */
    member.unreadable = zip_member_why_unreadable(&member);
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
        return false;
    for (uint64_t i = 0; i < info.number_entry; i++)
        if ((i ? unzGoToNextFile(zip->reader) : unzGoToFirstFile(zip->reader)) != UNZ_OK ||
            !add_member(zip, members, fault))
            return false;
    return true;
}

static bool list_members(Zip *zip, MemberList *members, Fault *fault)
{
    if (read_directory(zip, members, fault) || members->over_limit)
        return !members->over_limit;
    members_free(members);
    if (!zip_member_search(zip->file, members, fault))
        return false;
    if (zip->file->read_failed || members->count == 0)
        return fault_set(fault, zip->file->read_failed ? "the file cannot be read"
                                                       : "the zip is empty, damaged or cut short");
    fault_set(&members->warning, "its directory is damaged or cut short, so files may be missing");
    return true;
}

void *zip_open(ArchiveFile *file, MemberList *members, Fault *fault)
{
    Zip *zip = calloc(1, sizeof *zip);
    if (!zip) {
        fault_no_memory(fault);
        return NULL;
    }
    zip->file = file;
    if (list_members(zip, members, fault))
        return zip;
    zip_close(zip);
    return NULL;
}

/* Closing a member checks its CRC, once the whole of it has been read. */
bool zip_unpack(void *opened, const Member *member, size_t count, Buffer *bytes, Fault *fault)
{
    Zip *zip = opened;
    if (member->place_in_directory == BEYOND_MINIZIP)
        return zip_member_unpack(zip->file, member, count, bytes, fault);
    unz64_file_pos place = {member->place_in_directory, member->number};
    if (buffer_extend(bytes, count) && unzGoToFilePos64(zip->reader, &place) == UNZ_OK &&
        unzOpenCurrentFile(zip->reader) == UNZ_OK) {
        bool whole =
            count == 0 || unzReadCurrentFile(zip->reader, bytes->bytes, (unsigned)count) == (int)count;
        if (unzCloseCurrentFile(zip->reader) == UNZ_OK && whole)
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
