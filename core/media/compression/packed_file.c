#include "core/media/compression/packed_file.h"

#include <string.h>

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/media/compression/crunch.h"
#include "core/media/compression/lzhuf.h"
#include "core/media/compression/squeeze.h"

enum { SIGNATURE = 0x76, SQUEEZED = 0xFF, CRUNCHED = 0xFE, CRLZH = 0xFD };

/* These four bytes follow the name in a crunched or CrLZH file. */
enum { PACKER_VERSION, FORMAT_VERSION, CHECK_KIND, SPARE, LEVELS_SIZE };
enum { VERSION_2 = 0x20, VERSION_3 = 0x30, CHECK_BY_SUM = 0 };

/* Some squeezers for MS-DOS have a signature of their own, and a comment and a date after the name. */
enum { DATED_SIGNATURE = 0xFA, END_OF_COMMENT = 0x1A, DATE_SIZE = 4 };

static size_t name_offset(const uint8_t *start)
{
    return start[0] == SIGNATURE && start[1] == SQUEEZED ? 4 : 2;
}

bool packed_file_recognise(const uint8_t *start, uint64_t size)
{
    return size > 4 &&
           (start[0] == SIGNATURE ? start[1] >= CRLZH
                                  : start[0] == DATED_SIGNATURE && start[1] == SQUEEZED) &&
           (start[name_offset(start)] & ASCII_BITS) >= ' ';
}

bool is_packed_name(const char *path)
{
    const char *type = path_extension(path);
    return (strlen(type) == 2 || strlen(type) == 3) && strchr("QZYqzy", type[1]);
}

/* A comment in brackets or a date may follow the name, and attributes may be set in it. */
Path packed_file_name(Reader file, const char *path)
{
    char name[64];
    size_t length = 0, end = sizeof name - 1;
    for (size_t at = name_offset(file.at); at < file.left && length < end; at++) {
        char c = (char)(file.at[at] & ASCII_BITS);
        if (c < ' ' || c == '[' || c == ASCII_DELETE)
            break;
        if (c == '.' && length + 4 < end)
            end = length + 4;
        if (c == ':')
            length = 0;
        else if (c != ' ')
            name[length++] = (char)(c == '/' || c == '\\' ? '-' : c);
        else if (end < sizeof name - 1)
            break;
    }
    length -= length && name[length - 1] == '.';
    name[length] = '\0';
    return path_format("%s%s", path_folder(path).text, length && *name != '.' ? name : path_name(path));
}

static uint16_t sum_of(const Buffer *bytes)
{
    uint16_t sum = 0;
    for (size_t i = 0; i < bytes->size; i++)
        sum = (uint16_t)(sum + bytes->bytes[i]);
    return sum;
}

static bool decode(uint8_t kind, uint8_t version, Bits *bits, Sink *sink)
{
    if (kind == SQUEEZED)
        return squeeze_unpack(bits, sink);
    if (kind == CRLZH)
        return lzhuf_unpack_crlzh(bits, version >= VERSION_2, sink);
    return version >= VERSION_2 ? crunch_unpack_version_2(bits, sink)
                                : crunch_unpack_fixed(bits, CRUNCH_VERSION_1, sink);
}

static bool skip_past(Reader *file, uint8_t mark)
{
    const uint8_t *found = memchr(file->at, mark, file->left);
    return found && reader_take(file, (size_t)(found - file->at) + 1);
}

/* Finds the sum of a squeezed file, and the levels of the others. */
static bool take_header(Reader *file, const uint8_t **sum, const uint8_t **levels)
{
    const uint8_t *start = reader_take(file, name_offset(file->at));
    if (!skip_past(file, 0))
        return false;
    if (start[1] != SQUEEZED)
        return (*levels = reader_take(file, LEVELS_SIZE)) != NULL;
    *sum = start + 2;
    return start[0] == SIGNATURE ||
           (skip_past(file, END_OF_COMMENT) && (*sum = reader_take(file, 2 + DATE_SIZE)) != NULL);
}

bool packed_file_unpack(Reader file, size_t max, Buffer *unpacked, Fault *fault)
{
    static const uint8_t no_levels[LEVELS_SIZE] = {0};
    const uint8_t *sum = NULL, *levels = no_levels;
    uint8_t kind = file.at[1];
    const char *adjective = kind == SQUEEZED ? "squeezed" : kind == CRUNCHED ? "crunched" : "CrLZH";
    if (!take_header(&file, &sum, &levels))
        return fault_set(fault, "the %s file is cut short", adjective);
    if (levels[FORMAT_VERSION] >= VERSION_3)
        return fault_set(fault, "the %s file is damaged, or of an unknown version", adjective);
    Bits bits = {file, 0};
    Sink sink = {.bytes = unpacked, .max = max + 1, .has_runs = kind != CRLZH};
    bool ended = decode(kind, levels[FORMAT_VERSION], &bits, &sink);
    Reader rest = bits_rest(&bits);
    sum = sum ? sum : reader_take(&rest, 2);
    if (unpacked->failed)
        return fault_no_memory(fault);
    if (unpacked->size > max)
        return fault_set(fault, "it unpacks to more than the limit of %u MiB", (unsigned)(max / MIB));
    if (!ended || !sum)
        return fault_set(fault, "the %s file is damaged or cut short", adjective);
    return levels[CHECK_KIND] != CHECK_BY_SUM || get_le16(sum) == sum_of(unpacked) ||
           fault_set(fault, "the %s file is damaged: its checksum is wrong", adjective);
}
