/* Programs that redirect the BIOS, hook the BDOS or overwrite the system. */
#include "core/base/bytes.h"
#include "core/cpm/command.h"
#include "machines/p2000c/formats.h"
#include "tests/cpm/probe.h"

enum { OLD_ROUTINE = PROBE_CODE + 0x100, CCP = 0xE000, BDOS_BASE = 0xE800 };

static void start(void)
{
    probe_start(&p2c_format_640k, (const TestFile[]){{"NOTE.TXT", "Kept on disk", 0, 0}, {0}},
                "terminal=native");
}

static void patch(BiosEntry entry, const char *source)
{
    probe_load_code(test_format("%s\nold: ld hl,(%d)\n jp (hl)\n", source, OLD_ROUTINE));
    put_le16(guest(OLD_ROUTINE), probe_patch_bios(entry, PROBE_CODE));
}

static void put_text(const char *text)
{
    memcpy(guest(PROBE_TEXT), text, strlen(text) + 1);
}

TEST(cpm_bdos_prints_through_a_patched_conout_and_a_state_resumes_it)
{
    start();
    patch(BIOS_CONOUT, " inc c\n ld b,0\nslow: ex (sp),hl\n ex (sp),hl\n djnz slow\n");
    put_text("HAL.and.on.and.on.and.on$");
    probe_begin(5, BDOS_PRINT_STRING, PROBE_TEXT, 1);
    rig_run(2);
    CHECK(probe_is_busy());
    Blob state = rig_save();
    rig_wait("IBM/boe/po/boe/po/boe/po");
    rig_restart();
    rig_load(state);
    rig_wait("IBM/boe/po/boe/po/boe/po");
}

TEST(cpm_bdos_reads_all_eight_bits_through_patched_input)
{
    start();
    patch(BIOS_READER, " ld a,0c5h\n ret\n");
    CHECK_EQ(probe_bdos(BDOS_READER_INPUT, 0).hl, 0xC5);
    patch(BIOS_CONIN, " call old\n xor 20h\n ret\n");
    *guest(PROBE_TEXT) = 2;
    probe_begin(5, BDOS_READ_LINE, PROBE_TEXT, 1);
    rig_type("ok");
    probe_finish();
    CHECK(memcmp(guest(PROBE_TEXT), "\2\2OK", 4) == 0);
}

TEST(cpm_a_patched_conout_may_use_files)
{
    start();
    probe_bdos(BDOS_MAKE, probe_fcb(0, "LOG"));
    patch(BIOS_CONOUT, test_format(" push bc\n ld c,21\n ld de,%d\n call 5\n pop bc\n", PROBE_FCB));
    put_text("logged$");
    probe_bdos(BDOS_PRINT_STRING, PROBE_TEXT);
    rig_wait("logged");
    CHECK_EQ(guest(PROBE_FCB)[FCB_RC], 6);
}

/* Drive M:, of sixteen 1K blocks at 4000h, with a track for each record. */
static const char ram_drive[] =
    " jp select\n jp track\n jp dma\n jp read\n jp write\n"
    "select: ld a,c\n sub 12\n ld (other),a\n ld hl,dph\n ret z\n ld hl,(3100h)\n jp (hl)\n"
    "track: ld (record),bc\n ld hl,(3102h)\n jp (hl)\n"
    "dma: ld (buffer),bc\n ld hl,(3104h)\n jp (hl)\n"
    "read: ld hl,(3106h)\n call ours\n jr move\n"
    "write: ld hl,(3108h)\n call ours\n ex de,hl\n"
    "move: ld bc,128\n ldir\n xor a\n ret\n"
    "ours: ld a,(other)\n or a\n jr z,place\n pop de\n jp (hl)\n"
    "place: ld hl,(record)\n ld b,7\nshift: add hl,hl\n djnz shift\n set 6,h\n ld de,(buffer)\n ret\n"
    "other: db 1\nrecord: dw 0\nbuffer: dw 0\n"
    "dph: dw 0,0,0,0,3200h,dpb,0,3280h\ndpb: dw 1\n db 3,7,0\n dw 15,31\n db 80h,0\n dw 0,0\n";

TEST(cpm_bdos_uses_a_drive_that_a_program_adds)
{
    static const BiosEntry entries[] = {BIOS_SELDSK, BIOS_SETTRK, BIOS_SETDMA, BIOS_READ, BIOS_WRITE};
    start();
    memset(guest(0x4000), CPM_EMPTY_ENTRY, 0x4000);
    probe_load_code(ram_drive);
    for (size_t i = 0; i < COUNT(entries); i++)
        put_le16(guest(OLD_ROUTINE) + 2 * i, probe_patch_bios(entries[i], (uint16_t)(PROBE_CODE + 3 * i)));
    probe_bdos(BDOS_OPEN, probe_fcb(0, "NOTE.TXT"));
    probe_bdos(BDOS_READ_SEQUENTIAL, PROBE_FCB);
    CHECK_EQ(probe_bdos(BDOS_MAKE, probe_fcb(0, "M:COPY")).a, 0);
    probe_bdos(BDOS_WRITE_SEQUENTIAL, PROBE_FCB);
    probe_bdos(BDOS_CLOSE, PROBE_FCB);
    CHECK(memcmp(guest(0x4000), "\0COPY       \0\0\0\1\1", 17) == 0);
    CHECK(memcmp(guest(0x4400), "Kept on disk", 12) == 0);
}

TEST(cpm_a_disk_driver_that_never_returns_is_an_error)
{
    start();
    patch(BIOS_READ, "spin: jr spin\n");
    probe_begin(5, BDOS_OPEN, probe_fcb(0, "NOTE.TXT"), 1);
    rig_wait("Bdos Err On A: Select");
}

TEST(cpm_bdos_honours_a_patched_dpb)
{
    start();
    put_le16(guest(probe_bdos(BDOS_DISK_PARAMETERS, 0).hl) + 13, 40);
    probe_bdos(BDOS_RESET_DISKS, 0);
    CHECK_EQ(probe_bdos(BDOS_OPEN, probe_fcb(0, "NOTE.TXT")).a, CPM_NOT_FOUND);
}

TEST(cpm_a_program_may_take_over_an_error_vector)
{
    start();
    probe_load_code(" ld a,7\n ld (3100h),a\n ret\n");
    put_le16(guest(BDOS_BASE + 11), PROBE_CODE);
    CHECK_EQ(probe_bdos(BDOS_SELECT_DISK, 9).a, 0xFF);
    CHECK_EQ(*guest(OLD_ROUTINE), 7);
    RIG_CHECK(!rig_shows("Bdos Err"));
}

TEST(cpm_warm_boot_restores_the_ccp_and_the_bdos)
{
    start();
    memset(guest(CCP), 0x76, CPM80_CCP_SIZE + CPM80_BDOS_SIZE);
    memset(guest(5), 0x76, 3);
    probe_begin(0, 0, 0, 1);
    rig_run(10);
    rig_command("TYPE NOTE.TXT", "Kept on disk");
    probe_run();
    CHECK_EQ(probe_bdos(BDOS_VERSION, 0).hl, 0x22);
}

TEST(cpm_a_program_may_leave_a_command_in_the_ccp)
{
    start();
    memcpy(guest(CCP + 7), "\15TYPE NOTE.TXT", 15);
    probe_begin(CCP, 0, 0, 1);
    rig_wait("Kept on disk");
}

TEST(cpm_the_prompt_reads_through_a_resident_hook)
{
    /* It answers function 10 once, as XSUB does, and stays by returning to the CCP. */
    const char *program =
        assemble_z80("hook.com", " org 100h\n ld hl,(6)\n ld (chain+1),hl\n ld hl,hook\n ld (6),hl\n ret\n"
                                 "hook: ld a,c\n cp 10\nchain: jp nz,0\n ld hl,(chain+1)\n ld (6),hl\n"
                                 " inc de\n ld hl,line\n ld bc,9\n ldir\n ret\nline: db 8,'dir hook'\n");
    rig_start(program, NULL);
    rig_wait("NO FILE");
}

TEST(cpm_a_short_fcb_may_be_followed_by_its_buffer)
{
    start();
    uint16_t fcb = probe_fcb(0, "NOTE.TXT");
    probe_bdos(BDOS_SET_DMA, fcb + FCB_RANDOM);
    probe_bdos(BDOS_OPEN, fcb);
    probe_bdos(BDOS_READ_SEQUENTIAL, fcb);
    CHECK(memcmp(guest(fcb) + FCB_CR, "\1Kept on disk", 13) == 0);
}

TEST(cpm_the_trap_instruction_does_nothing_in_a_program)
{
    rig_start(rig_program("t.com", " db 0edh,0feh\n ld a,'#'\n call putc\n call putc\n jp getc\n"), NULL);
    rig_wait("#");
}

TEST(cpm_wild_fcbs_buffers_and_dpbs_do_no_harm_to_the_host)
{
    Random random = {7};
    start();
    Blob ready = rig_save();
    uint32_t returned = 0;
    for (uint32_t round = 0; round < 300; round++) {
        rig_load(ready);
        uint16_t dpb = probe_bdos(BDOS_DISK_PARAMETERS, 0).hl, fcb = probe_fcb(0, "NOTE.TXT");
        probe_bdos(BDOS_OPEN, fcb);
        probe_bdos(BDOS_SET_DMA, (uint16_t)(0xFF00 + random_below(&random, 0x200)));
        for (uint32_t i = 0; i < 3; i++) {
            guest(dpb - DPH_SIZE)[random_below(&random, DPH_SIZE + 15)] = (uint8_t)random_below(&random, 256);
            guest(fcb)[FCB_EX + random_below(&random, FCB_SIZE - FCB_EX)] =
                (uint8_t)random_below(&random, 256);
        }
        probe_begin(5, (uint16_t)(BDOS_RESET_DISKS + random_below(&random, 28)), fcb, 1);
        rig_run(3);
        returned += !probe_is_busy();
    }
    CHECK(returned > 100);
}
