#include "tests/fuzz/support/archives.h"

#include <string.h>

#include "core/media/archives/archive.h"

Reader sample_bytes(void)
{
    return TEXT_READER("abababababab\x90\x90 a line of text, and a line of text again\r\n"
                       "----------------------------------------------------------------\0\0\0\0\xFF\x90\1"
                       "and a third line of text, which has little that is new\r\n");
}

void seed_archive(void (*write)(const Stored *members, Buffer *out), const Stored *members)
{
    Buffer file = {0};
    write(members, &file);
    fuzz_seed_buffer(&file);
}

void try_archive(const char *name, Reader file)
{
    Archive archive = {.type = archive_type_by_extension(name), .file.memory = file};
    Buffer bytes = {0};
    Fault fault = {""};
    archive_type_recognise(file.at, file.left);
    bool opened = archive_open(&archive, &fault);
    fuzz_require(opened || *fault.text, "a refusal has a cause");
    for (size_t i = 0; opened && i < archive.list.count && i < 8; i++) {
        const Member *member = &archive.list.members[i];
        uint8_t start[SIGNATURE_SIZE];
        bool peeked = archive_peek(&archive, member, start, sizeof start);
        if (member->size > 256 * KIB || !archive_read(&archive, member, &bytes, &fault))
            continue;
        fuzz_require(bytes.size == member->size, "a member has its size");
        fuzz_require(
            peeked && memcmp(start, bytes.bytes, bytes.size < sizeof start ? bytes.size : sizeof start) == 0,
            "a peek gives a member's start");
    }
    buffer_free(&bytes);
    archive_close(&archive);
}
