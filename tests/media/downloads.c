#include "tests/media/downloads.h"

Reader text_of(const char *text)
{
    return (Reader){(const uint8_t *)text, strlen(text)};
}

static Reader kept(Buffer *made)
{
    Reader bytes = {memcpy(test_alloc(made->size + 1), made->bytes, made->size), made->size};
    buffer_free(made);
    return bytes;
}

Reader archived(void (*build)(const Stored *members, Buffer *out), const Stored *members)
{
    Buffer file = {0};
    build(members, &file);
    return kept(&file);
}

Reader crunched(const char *name, Reader plain)
{
    Buffer file = {0};
    build_packed_file(name, plain, CRUNCH_2, &file);
    return kept(&file);
}

const char *put_file(const char *path, Reader bytes)
{
    return write_file(path, bytes.at, bytes.left);
}

Reader program_saying(const char *text)
{
    static Blob code;
    if (!code.bytes)
        code = read_file(rig_program("made/saying.com",
                                     " jp start\n"
                                     "text: ds 40\n"
                                     "start: ld hl,text\n call puts\n ld hl,81h\n call puts\n"
                                     " ld de,fcb\n ld c,15\n call bdos\n inc a\n ret z\n"
                                     " ld de,fcb\n ld c,20\n call bdos\n ld hl,80h\n"
                                     "next: ld a,(hl)\n cp 1ah\n ret z\n call putc\n inc hl\n jr next\n"
                                     "fcb: db 0,'DATA    OVR'\n ds 24\n"));
    uint8_t *bytes = memcpy(test_alloc(code.size), code.bytes, code.size);
    memcpy(bytes + 3, text, strlen(text) + 1);
    return (Reader){bytes, code.size};
}
