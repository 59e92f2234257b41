#include "tests/vector4/guest.h"

#include "core/base/bytes.h"
#include "machines/vector4/formats.h"

enum { HEADER_SIZE = 128, BDOS = 5, MAX_FILES = 8, Z80_MEMORY = 0x30000 };
enum { BUSY = 0x103, TARGET, A = TARGET + 2, BC, DE = BC + 2, HL = DE + 2, PEEK = HL + 2 };

Blob guest_cmd(const char *source)
{
    Blob image = read_file(
        assemble_8086("image.bin", test_format("cpu 8086\ntimes 256 db 0\n%s\n"
                                               "puthex: push ax\nmov cl,4\nshr al,cl\ncall digit\npop ax\n"
                                               "digit: and al,15\nadd al,90h\ndaa\nadc al,40h\ndaa\n"
                                               "putc: mov dl,al\nmov cl,2\nint 224\nret\nalign 16\n",
                                               source)));
    Blob file = {test_alloc(HEADER_SIZE + image.size), HEADER_SIZE + image.size};
    file.bytes[0] = 1;
    put_le16(file.bytes + 1, (uint16_t)(image.size / 16));
    put_le16(file.bytes + 5, (uint16_t)(image.size / 16));
    memcpy(file.bytes + HEADER_SIZE, image.bytes, image.size);
    return file;
}

Blob guest_com(const char *source)
{
    return read_file(rig_program("GUEST.COM", source));
}

void guest_start(const TestFile *files, const char *options)
{
    Volume volume = make_volume(&vector4_format_ds, files);
    rig_start(write_raw_image("disk.img", &volume),
              test_format("machine=vector4 terminal=native %s", options));
    rig_wait("A>");
}

void guest_run_cmd(const char *source, const char *options)
{
    Blob program = guest_cmd(source);
    guest_start((TestFile[]){{"T.CMD", program.bytes, program.size, 0}, {0}}, options);
    rig_type("T\r");
}

TestFile remote_file(void)
{
    Blob program = read_file(assemble_z80(
        "remote.com", " org 100h\n jp done\nbusy: db 1\ntarget: dw 0\nra: db 0\n"
                      "rbc: dw 0\nrde: dw 0\nrhl: dw 0\n"
                      "peek: ex de,hl\n ld e,(hl)\n inc hl\n ld d,(hl)\n ret\n"
                      "done: xor a\n ld (busy),a\n"
                      "wait: ld a,(busy)\n or a\n jr z,wait\n"
                      " ld hl,(target)\n ld (go+1),hl\n"
                      " ld a,(ra)\n ld bc,(rbc)\n ld de,(rde)\n ld hl,(rhl)\n"
                      "go: call 0\n ld (ra),a\n ld (rbc),bc\n ld (rde),de\n ld (rhl),hl\n jr done\n"));
    return (TestFile){"REMOTE.COM", program.bytes, program.size, 0};
}

uint8_t *remote_memory(uint16_t address)
{
    return rig_ram(NULL) + Z80_MEMORY + address;
}

void remote_run(const char *command)
{
    *remote_memory(BUSY) = 1;
    rig_type(test_format("%s\r", command));
    remote_finish();
}

void remote_start(const TestFile *files, const char *options)
{
    TestFile all[1 + MAX_FILES + 1] = {remote_file()};
    for (size_t i = 0; files && files[i].name && i < MAX_FILES; i++)
        all[1 + i] = files[i];
    guest_start(all, options);
    remote_run("REMOTE");
}

static void begin(uint16_t target, uint16_t bc, uint16_t de)
{
    put_le16(remote_memory(TARGET), target);
    *remote_memory(A) = 0x55;
    put_le16(remote_memory(BC), bc);
    put_le16(remote_memory(DE), de);
    put_le16(remote_memory(HL), 0x7788);
    *remote_memory(BUSY) = 1;
    rig_run(1);
}

void remote_begin(uint8_t function, uint16_t de)
{
    begin(BDOS, 0x6600 | function, de);
}

bool remote_returned(void)
{
    return !*remote_memory(BUSY);
}

Z80Result remote_finish(void)
{
    for (int frame = 0; frame < RIG_PATIENCE && !remote_returned(); frame++)
        rig_run(1);
    RIG_CHECK(remote_returned());
    return (Z80Result){*remote_memory(A), get_le16(remote_memory(BC)), get_le16(remote_memory(DE)),
                       get_le16(remote_memory(HL))};
}

Z80Result remote_bdos(uint8_t function, uint16_t de)
{
    remote_begin(function, de);
    return remote_finish();
}

Z80Result remote_bios(uint32_t entry, uint16_t bc, uint16_t de)
{
    begin((uint16_t)(get_le16(remote_memory(1)) - 3 + 3 * entry), bc, de);
    return remote_finish();
}

uint16_t remote_peek(uint16_t address)
{
    begin(PEEK, 0, address);
    return remote_finish().de;
}
