#include "core/media/archives/lbr.h"

#include <string.h>

#include "core/base/ascii.h"
#include "core/base/bytes.h"

/* An entry of the directory. The first one stands for the directory itself. */
enum { STATUS, NAME, TYPE = 9, FIRST_RECORD = 12, RECORDS = 14, CRC = 16, RESERVED = 27, ENTRY_SIZE = 32 };
enum { ACTIVE = 0, RECORD = 128 };

/* XMODEM's. Early libraries have none, and store 0. */
static uint16_t crc_of(const Buffer *bytes)
{
    uint32_t crc = 0;
    for (size_t i = 0; i < bytes->size; i++) {
        uint32_t top = (crc >> 8 ^ bytes->bytes[i]) & 0xFF;
        top ^= top >> 4;
        crc = crc << 8 ^ top << 12 ^ top << 5 ^ top;
    }
    return (uint16_t)crc;
}

bool lbr_recognise(const uint8_t *start, uint64_t size)
{
    return size >= RECORD && memcmp(start, "\0           \0\0", RECORDS) == 0 && get_le16(start + RECORDS);
}

/* A slash is a letter like any other to CP/M, and must not make a folder. */
static char *add_field(char *out, const uint8_t *field, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        char c = (char)(field[i] & ASCII_BITS);
        if (c > ' ')
            *out++ = (char)(c == '/' || c == '\\' ? '-' : c);
    }
    return out;
}

/* A member has whole records, as on CP/M. Some entries count the bytes that pad the last one, but not all
 * rightly. */
static bool add_member(ArchiveFile *file, const uint8_t *entry, MemberList *members, Fault *fault)
{
    char name[sizeof "FILENAME.TYP"] = "", *dot = add_field(name, entry + NAME, TYPE - NAME);
    if (add_field(dot + 1, entry + TYPE, FIRST_RECORD - TYPE) > dot + 1)
        *dot = '.';
    Member member = {.crc = get_le16(entry + CRC),
                     .offset = (uint64_t)get_le16(entry + FIRST_RECORD) * RECORD,
                     .size = (uint64_t)get_le16(entry + RECORDS) * RECORD};
    member.has_crc = member.crc != 0;
    if (member.size && member.offset + member.size > file->size)
        member.unreadable = "the library is cut short";
    else if (!member.has_crc)
        member.crc = archive_file_sample(file, member.offset, member.size);
    return members_add(members, name, member, fault);
}

/* Programs that keep no checksums leave anything in the second half of the first entry. */
static bool has_wrong_crc(Buffer *directory)
{
    uint8_t *first = directory->bytes;
    uint16_t crc = get_le16(first + CRC);
    bool keeps_crcs = false;
    for (size_t at = ENTRY_SIZE; at + ENTRY_SIZE <= directory->size; at += ENTRY_SIZE)
        keeps_crcs |= first[at + STATUS] == ACTIVE && get_le16(first + at + CRC);
    put_le16(first + CRC, 0);
    return crc && keeps_crcs && get_le32(first + RESERVED) == 0 && crc_of(directory) != crc;
}

void *lbr_open(ArchiveFile *file, MemberList *members, Fault *fault)
{
    uint8_t first[ENTRY_SIZE];
    if (!archive_file_read(file, 0, first, sizeof first) || !lbr_recognise(first, file->size)) {
        fault_set(fault, "it is not a library, or its directory is damaged");
        return NULL;
    }
    Buffer directory = {0};
    bool added = archive_file_take(file, 0, (uint64_t)get_le16(first + RECORDS) * RECORD, &directory, fault);
    if (added && has_wrong_crc(&directory))
        fault_set(&members->warning, "its directory has a wrong checksum, so names may be wrong or missing");
    for (size_t at = ENTRY_SIZE; added && at + ENTRY_SIZE <= directory.size; at += ENTRY_SIZE)
        added =
            directory.bytes[at + STATUS] != ACTIVE || add_member(file, directory.bytes + at, members, fault);
    buffer_free(&directory);
    return added ? file : NULL;
}

bool lbr_unpack(void *opened, const Member *member, size_t count, Buffer *bytes, Fault *fault)
{
    return archive_file_take(opened, member->offset, count, bytes, fault) &&
           (count < member->size || count == 0 || !member->has_crc || crc_of(bytes) == member->crc ||
            fault_set(fault, "it is damaged in the library"));
}
