#include "tests/cpm/probe.h"

#include "core/base/bytes.h"
#include "core/cpm/command.h"

enum { BUSY = 0x1000, ROUTINE = 0x1002, BC = 0x1004, DE = 0x1006, REPEATS = 0x1008 };
enum { OUT_HL = 0x100A, OUT_B = 0x100D, OUT_A = 0x100E, READY = 0x100F, READY_MARK = 0xA5, BDOS = 5 };

static const char source[] = " org 100h\n ld sp,1000h\n ld a,0a5h\n ld (100fh),a\n"
                             "done: xor a\n ld (1000h),a\n"
                             "wait: ld a,(1000h)\n or a\n jr z,wait\n"
                             "again: ld bc,(1004h)\n ld de,(1006h)\n ld hl,(1002h)\n call jump\n"
                             " ld (100ah),hl\n ld (100ch),bc\n ld (100eh),a\n or a\n jr nz,done\n"
                             " ld hl,(1008h)\n dec hl\n ld (1008h),hl\n ld a,h\n or l\n jr z,done\n"
                             " ld hl,(2400h)\n inc hl\n ld (2400h),hl\n jr again\n"
                             "jump: jp (hl)\n";

uint8_t *guest(uint16_t address)
{
    return rig_ram(NULL) + address;
}

uint16_t guest_word(uint16_t address)
{
    return get_le16(guest(address));
}

TestFile probe_file(void)
{
    Blob program = read_file(assemble_z80("probe.bin", source));
    return (TestFile){"PROBE.COM", program.bytes, program.size, 0};
}

void probe_run(void)
{
    *guest(READY) = 0;
    rig_type("A:PROBE\r");
    for (uint32_t frame = 0; *guest(READY) != READY_MARK || probe_is_busy(); frame++) {
        RIG_CHECK(frame < RIG_PATIENCE);
        rig_run(1);
    }
    probe_bdos(BDOS_SET_DMA, PROBE_DMA);
}

void probe_start(const DiskFormat *format, const TestFile *files, const char *options)
{
    size_t count = 0;
    while (files && files[count].name)
        count++;
    TestFile *all = test_alloc((count + 2) * sizeof *all);
    all[0] = probe_file();
    for (size_t i = 0; i < count; i++)
        all[i + 1] = files[i];
    Volume volume = make_volume(format, all);
    rig_start(write_imd_image("probe.imd", &volume), options);
    rig_wait("A>");
    probe_run();
}

void probe_begin(uint16_t routine, uint16_t bc, uint16_t de, uint16_t repeats)
{
    put_le16(guest(ROUTINE), routine);
    put_le16(guest(BC), bc);
    put_le16(guest(DE), de);
    put_le16(guest(REPEATS), repeats);
    *guest(BUSY) = 1;
}

bool probe_is_busy(void)
{
    return *guest(BUSY) != 0;
}

Returned probe_finish(void)
{
    for (uint32_t frame = 0; probe_is_busy(); frame++) {
        RIG_CHECK(frame < 20 * RIG_PATIENCE);
        rig_run(1);
    }
    return (Returned){*guest(OUT_A), *guest(OUT_B), guest_word(OUT_HL), guest_word(REPEATS)};
}

Returned probe_repeat(uint8_t function, uint16_t de, uint16_t repeats)
{
    probe_begin(BDOS, function, de, repeats);
    return probe_finish();
}

Returned probe_bdos(uint8_t function, uint16_t de)
{
    return probe_repeat(function, de, 1);
}

static uint16_t bios_jump(BiosEntry entry)
{
    return (uint16_t)(guest_word(1) + 3 * ((int)entry - BIOS_WBOOT));
}

Returned probe_bios(BiosEntry entry, uint16_t bc, uint16_t de)
{
    probe_begin(bios_jump(entry), bc, de, 1);
    return probe_finish();
}

uint16_t probe_fcb(uint32_t which, const char *name)
{
    uint16_t address = (uint16_t)(PROBE_FCB + which * PROBE_FCB_STRIDE);
    cpm_scan_file_name(name, guest(address), "");
    return address;
}

void probe_seek(uint16_t fcb, uint32_t record)
{
    put_le16(guest(fcb) + FCB_RANDOM, (uint16_t)record);
    guest(fcb)[FCB_RANDOM + 2] = (uint8_t)(record >> 16);
}

void probe_load_code(const char *code)
{
    Blob binary = read_file(assemble_z80("code.bin", test_format(" org %d\n%s", PROBE_CODE, code)));
    memcpy(guest(PROBE_CODE), binary.bytes, binary.size);
}

uint16_t probe_patch_bios(BiosEntry entry, uint16_t routine)
{
    uint8_t *target = guest(bios_jump(entry)) + 1;
    uint16_t old = get_le16(target);
    put_le16(target, routine);
    return old;
}
