#include "tests/media/archivers.h"

#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include "core/base/bytes.h"
#include "tests/media/writers.h"

static void add_number(Buffer *out, uint64_t value, size_t size)
{
    for (; size; size--, value >>= 8)
        buffer_add_byte(out, (uint8_t)value);
}

static void fill_up(Buffer *out, size_t unit, uint8_t byte)
{
    while (out->size % unit)
        buffer_add_byte(out, byte);
}

void build_packed_file(const char *name, Reader plain, PackingMethod packing, Buffer *out)
{
    Buffer runs = {0};
    uint32_t sum = 0;
    pack_runs(plain, &runs);
    for (size_t i = 0; i < plain.left; i++)
        sum += plain.at[i];
    add_number(out, packing == SQUEEZE ? 0xFF76 : packing <= CRUNCH_2 ? 0xFE76 : 0xFD76, 2);
    add_number(out, sum, packing == SQUEEZE ? 2 : 0);
    buffer_add(out, name, strlen(name) + 1);
    add_number(out, packing == CRUNCH_1 || packing == CRLZH_1 ? 0x05001012 : 0x05002020,
               packing == SQUEEZE ? 0 : 4);
    if (packing == SQUEEZE)
        pack_squeeze(reader_of(&runs), out);
    else if (packing == CRUNCH_1)
        pack_crunch_fixed(reader_of(&runs), CRUNCH_VERSION_1, out);
    else if (packing == CRUNCH_2)
        pack_crunch_version_2(reader_of(&runs), out);
    else
        pack_lzhuf(plain, packing == CRLZH_1 ? LZHUF_CRLZH_1 : LZHUF_CRLZH_2, out);
    add_number(out, sum, packing == SQUEEZE ? 0 : 2);
    fill_up(out, 128, 0x1A);
    buffer_free(&runs);
}

static uint16_t xmodem_crc(const uint8_t *bytes, size_t size)
{
    uint32_t crc = 0;
    for (size_t bit = 0; bit < 8 * size; bit++)
        crc = crc << 1 ^ ((crc >> 15 ^ bytes[bit / 8] >> (7 - bit % 8)) & 1 ? 0x1021 : 0);
    return (uint16_t)crc;
}

void build_lbr(const Stored *members, Buffer *out)
{
    size_t count = 0;
    while (members[count].name)
        count++;
    size_t directory_size = (count / 4 + 1) * 128;
    memset(buffer_extend(out, directory_size), 0xFF, directory_size);
    for (size_t i = 0; i <= count; i++) {
        const char *name = i < count ? members[i].name : "", *dot = strchr(name, '.');
        size_t start = i < count ? out->size : 0;
        if (i < count)
            buffer_add(out, members[i].bytes.at, members[i].bytes.left);
        fill_up(out, 128, 0x1A);
        size_t size = i < count ? out->size - start : directory_size;
        uint8_t *entry = memset(out->bytes + 32 * (i < count ? i + 1 : 0), 0, 32);
        snprintf((char *)entry + 1, 12, "%-8.*s%-3.3s", (int)strcspn(name, ".") % 9, name,
                 dot ? dot + 1 : "");
        put_le16(entry + 12, (uint16_t)(start / 128));
        put_le16(entry + 14, (uint16_t)(size / 128));
        put_le16(entry + 16, xmodem_crc(out->bytes + start, size));
    }
}

static void pack_for_arc(const Stored *member, Buffer *out)
{
    Buffer runs = {0};
    pack_runs(member->bytes, &runs);
    switch (member->method) {
    case 3: buffer_add(out, runs.bytes, runs.size); break;
    case 4: pack_squeeze(reader_of(&runs), out); break;
    case 5: pack_crunch_fixed(member->bytes, CRUNCH_ARC, out); break;
    case 6: pack_crunch_fixed(reader_of(&runs), CRUNCH_ARC, out); break;
    case 7: pack_crunch_fixed(reader_of(&runs), CRUNCH_ARC_FAST_HASH, out); break;
    case 8:
        buffer_add_byte(out, 12);
        pack_compress(reader_of(&runs), 12, out);
        break;
    case 9: pack_compress(member->bytes, 13, out); break;
    default: buffer_add(out, member->bytes.at, member->bytes.left);
    }
    buffer_free(&runs);
}

void build_arc(const Stored *members, Buffer *out)
{
    for (const Stored *member = members; member->name; member++) {
        Buffer packed = {0};
        pack_for_arc(member, &packed);
        uint32_t crc = 0;
        for (size_t bit = 0; bit < 8 * member->bytes.left; bit++)
            crc = crc >> 1 ^ ((crc ^ member->bytes.at[bit / 8] >> bit % 8) & 1 ? 0xA001 : 0);
        char name[13] = "";
        snprintf(name, sizeof name, "%s", member->name);
        buffer_add(out, (uint8_t[]){0x1A, (uint8_t)(member->method ? member->method : 2)}, 2);
        buffer_add(out, name, sizeof name);
        add_number(out, packed.size, 4);
        add_number(out, 0x0C21, 4);
        add_number(out, crc, 2);
        add_number(out, member->bytes.left, member->method == 1 ? 0 : 4);
        buffer_add(out, packed.bytes, packed.size);
        buffer_free(&packed);
    }
    add_number(out, 0x1A, 2);
}

static void pack_for_zip(const Stored *member, Buffer *out)
{
    enum { GZIP_HEADER = 10, GZIP_TRAILER = 8 };
    if (member->method == 1) {
        pack_shrink(member->bytes, out);
    } else if (member->method >= 2 && member->method <= 5) {
        pack_reduce(member->bytes, member->method - 1U, out);
    } else if (member->method == 6) {
        pack_implode(member->bytes, member->flags, out);
    } else if (member->method == 8) {
        write_gzip(member->bytes, out);
        out->size -= GZIP_HEADER + GZIP_TRAILER;
        memmove(out->bytes, out->bytes + GZIP_HEADER, out->size);
    } else {
        buffer_add(out, member->bytes.at, member->bytes.left);
    }
}

/* What a member's own header and its entry in the directory have alike. */
static void add_zip_fields(Buffer *out, const Stored *member, size_t packed_size, size_t extra_size)
{
    add_number(out, extra_size ? 45 : 20, 2);
    add_number(out, member->flags, 2);
    add_number(out, member->method, 2);
    add_number(out, 0x0C210000, 4);
    add_number(out, crc32(0, member->bytes.at, (uInt)member->bytes.left), 4);
    add_number(out, extra_size ? UINT32_MAX : packed_size, 4);
    add_number(out, extra_size ? UINT32_MAX : member->bytes.left, 4);
    add_number(out, strlen(member->name), 2);
    add_number(out, extra_size, 2);
}

static void build_any_zip(const Stored *members, bool wide, Buffer *out)
{
    Buffer directory = {0};
    size_t count = 0;
    for (const Stored *member = members; member->name; member++, count++) {
        Buffer packed = {0};
        pack_for_zip(member, &packed);
        buffer_add(&directory, "PK\1\2\24\0", 6);
        add_zip_fields(&directory, member, packed.size, wide ? 28 : 0);
        add_number(&directory, 0, 10);
        add_number(&directory, wide ? UINT32_MAX : out->size, 4);
        buffer_add(&directory, member->name, strlen(member->name));
        const uint64_t extra[] = {0x00180001, member->bytes.left, packed.size, out->size};
        for (size_t i = 0; wide && i < COUNT(extra); i++)
            add_number(&directory, extra[i], i ? 8 : 4);
        buffer_add(out, "PK\3\4", 4);
        add_zip_fields(out, member, packed.size, 0);
        buffer_add(out, member->name, strlen(member->name));
        buffer_add(out, packed.bytes, packed.size);
        buffer_free(&packed);
    }
    size_t start = out->size;
    buffer_add(out, directory.bytes, directory.size);
    buffer_add(out, "PK\5\6\0\0\0\0", 8);
    add_number(out, count * 0x10001, 4);
    add_number(out, directory.size, 4);
    add_number(out, start, 6);
    buffer_free(&directory);
}

void build_zip(const Stored *members, Buffer *out)
{
    build_any_zip(members, false, out);
}

void build_zip64(const Stored *members, Buffer *out)
{
    build_any_zip(members, true, out);
}

static void add_tar_entry(const char *name, char kind, Reader bytes, Buffer *out)
{
    char header[512] = "";
    snprintf(header, 101, "%s", name);
    memcpy(header + 100, "0000644", sizeof "0000644");
    snprintf(header + 124, 12, "%011o", (unsigned)bytes.left);
    header[156] = kind;
    memcpy(header + 257, "ustar  ", sizeof "ustar  ");
    unsigned sum = 8 * ' ';
    for (size_t i = 0; i < sizeof header; i++)
        sum += (uint8_t)header[i];
    snprintf(header + 148, 8, "%06o", sum);
    buffer_add(out, header, sizeof header);
    buffer_add(out, bytes.at, bytes.left);
    fill_up(out, sizeof header, 0);
}

void build_tar(const Stored *members, Buffer *out)
{
    for (const Stored *member = members; member->name; member++) {
        if (strlen(member->name) > 100)
            add_tar_entry("././@LongLink", 'L',
                          (Reader){(const uint8_t *)member->name, strlen(member->name) + 1}, out);
        add_tar_entry(member->name, (char)(member->method ? member->method : '0'), member->bytes, out);
    }
    add_number(out, 0, 1024);
}

void build_tar_gz(const Stored *members, Buffer *out)
{
    Buffer plain = {0};
    build_tar(members, &plain);
    write_gzip(reader_of(&plain), out);
    buffer_free(&plain);
}
