/* Small guest programs for the rig to run. */
#include "tests/support/rig.h"

enum { LOAD_ADDRESS = 0x100, MAX_PRINTING_FRAMES = 30000 };

static const char routines[] =
    "bdos equ 5\n"
    "getc: push de\n ld de,6\n jr rig_bios\n"
    "putc: push de\n ld de,9\n"
    "rig_bios: push bc\n push hl\n ld c,a\n ld hl,(1)\n add hl,de\n call rig_jump\n"
    " pop hl\n pop bc\n pop de\n ret\n"
    "rig_jump: jp (hl)\n"
    "puts: push hl\n"
    "rig_next: ld a,(hl)\n inc hl\n or a\n jr z,rig_end\n call putc\n jr rig_next\n"
    "rig_end: pop hl\n ret\n"
    "puthex: push af\n rrca\n rrca\n rrca\n rrca\n call rig_digit\n pop af\n"
    "rig_digit: and 15\n add a,90h\n daa\n adc a,40h\n daa\n jr putc\n";

const char *rig_program(const char *path, const char *source)
{
    return assemble_z80(path, test_format(" org 100h\n%s\n%s", source, routines));
}

/* Assembled here, because tests print often and an assembler is slow to start. */
/* clang-format off */
static const uint8_t printer[] = {
    0x21, 0x60, 0x01,             /* 100        ld hl,text           */
    0x01, 0x00, 0x00,             /* 103        ld bc,size           */
    0x78, 0xB1,                   /* 106 next:  ld a,b / or c        */
    0x28, 0x0C,                   /* 108        jr z,done            */
    0x7E, 0x23, 0x0B,             /* 10A        ld a,(hl) / inc hl / dec bc */
    0xC5, 0xE5,                   /* 10D        push bc / push hl    */
    0xCD, 0x40, 0x01,             /* 10F        call putc            */
    0xE1, 0xC1,                   /* 112        pop hl / pop bc      */
    0x18, 0xF0,                   /* 114        jr next              */
    0x21, 0x49, 0x01, 0x34,       /* 116 done:  ld hl,flag / inc (hl) */
    0x11, 0x06, 0x00,             /* 11A keys:  ld de,6              */
    0xCD, 0x44, 0x01,             /* 11D        call bios            */
    0xF5, 0x0F, 0x0F, 0x0F, 0x0F, /* 120        push af / rrca x 4   */
    0xCD, 0x38, 0x01,             /* 125        call digit           */
    0xF1,                         /* 128        pop af               */
    0xCD, 0x38, 0x01,             /* 129        call digit           */
    0x3E, 0x20,                   /* 12C        ld a,' '             */
    0xCD, 0x40, 0x01,             /* 12E        call putc            */
    0x18, 0xE7,                   /* 131        jr keys              */
    0, 0, 0, 0, 0,
    0xE6, 0x0F, 0xC6, 0x90, 0x27, /* 138 digit: and 15 / add a,90h / daa */
    0xCE, 0x40, 0x27,             /* 13D        adc a,40h / daa      */
    0x4F, 0x11, 0x09, 0x00,       /* 140 putc:  ld c,a / ld de,9     */
    0x2A, 0x01, 0x00, 0x19, 0xE9, /* 144 bios:  ld hl,(1) / add hl,de / jp (hl) */
    0x00,                         /* 149 flag                        */
    'r', 'i', 'g', ' ', 'p', 'r', 'i', 'n', 't', 'e', 'r'
};
/* clang-format on */
enum { SIZE_AT = 0x04, FLAG_AT = 0x49, TEXT_AT = 0x60 };

const char *rig_printing_program(const char *path, const void *bytes, size_t size)
{
    uint8_t *program = test_alloc(TEXT_AT + size);
    memcpy(program, printer, sizeof printer);
    program[SIZE_AT] = (uint8_t)size;
    program[SIZE_AT + 1] = (uint8_t)(size >> 8);
    memcpy(program + TEXT_AT, bytes, size);
    return write_file(path, program, TEXT_AT + size);
}

/* The program may lie in any 2K page of a banked memory; its name follows the flag. */
static bool has_printed(void)
{
    enum { PAGE_SIZE = 0x800 };
    size_t size = 0;
    const uint8_t *ram = rig_ram(&size);
    for (size_t at = LOAD_ADDRESS + FLAG_AT; at + sizeof printer < size; at += PAGE_SIZE)
        if (ram[at] == 1 && memcmp(ram + at + 1, printer + FLAG_AT + 1, sizeof printer - FLAG_AT - 1) == 0)
            return true;
    return false;
}

void rig_print(const char *options, const void *bytes, size_t size)
{
    enum { FRAMES_TO_SETTLE = 10 };
    rig_start(rig_printing_program("printing/PRINT.COM", bytes, size), options);
    for (uint32_t frame = 0; !has_printed(); frame++) {
        if (frame == MAX_PRINTING_FRAMES)
            FAIL("the printing did not end:\n%s", rig_screen());
        rig_run(1);
    }
    rig_run(FRAMES_TO_SETTLE);
}
