/* The original system's path, with a small ROM of our own that drives the chips as the IPL ROM does. */
#include "core/base/bytes.h"
#include "machines/p2000c/board.h"
#include "machines/p2000c/formats.h"
#include "machines/p2000c/ipl.h"
#include "machines/p2000c/p2000c.h"
#include "tests/support/disks.h"
#include "tests/support/replay.h"
#include "tests/support/rig.h"

/* Echoes the terminal's greeting, reads track 0 to D600 by DMA, hides itself and jumps there. It leaves a
 * count of ticks at FF00, a count of the 8088's calls at FF02, and a routine at FE00 that prints BC + 1 bytes
 * from HL by DMA. */
static const char rom_source[] =
    " org 0\n ld sp,0d600h\n"
    " ld hl,ports\nnext: ld c,(hl)\n inc hl\n ld b,(hl)\n inc hl\n otir\n ld a,(hl)\n inc a\n jr nz,next\n"
    " ld hl,top\n ld de,0fe00h\n ld bc,100h\n ldir\n"
    " ld hl,vectors\n ld de,0ffd6h\n ld bc,10\n ldir\n ld a,0ffh\n ld i,a\n im 2\n ei\n"
    " call echo\n call echo\n call disk\n ld a,8\n out (1bh),a\n in a,(1bh)\n in a,(1bh)\n"
    " ld hl,read\n ld bc,091bh\n otir\n call disk\n jp 0fe00h+boot-top\n"
    "echo: in a,(2bh)\n rra\n jr nc,echo\n in a,(2ah)\n out (2ah),a\n ret\n"
    "disk: ld hl,0ff01h\nspin: srl (hl)\n jr nc,spin\n ret\n"
    "read: db 46h,0,0,0,1,1,16,14,0ffh\n"
    "ports: db 2bh,6,3,0c1h,5,0e8h,1,0c0h, 20h,1,0d0h, 23h,2,0c5h,1, 24h,3,0d8h,0c5h,40, 26h,2,0c5h,1\n"
    " db 27h,2,0c5h,1, 1fh,1,30h, 0,2,0,0d6h, 1,2,0ffh,4fh, 8,1,41h, 0ffh\n"
    "vectors: dw 0fe00h+done-top, 0fe00h+tick-top, 0, 0fe00h+call88-top, 0fe00h+fdc-top\n"
    "top: ld a,l\n out (6),a\n ld a,h\n out (6),a\n ld a,c\n out (7),a\n ld a,b\n or 80h\n out (7),a\n"
    " ld a,48h\n out (8),a\nbusy: in a,(8)\n and 8\n jr z,busy\n ret\n"
    "boot: ld a,2\n out (1eh),a\n jp 0d600h\n"
    "tick: push hl\n ld hl,0ff00h\n jr count\n"
    "call88: push hl\n ld hl,0ff02h\n jr count\n"
    "fdc: push hl\n ld hl,0ff01h\n"
    "count: push af\n inc (hl)\n pop af\n pop hl\n"
    "done: ei\n reti\n";

enum { TICKS = 0xFF00, CALLS = 0xFF02 };

static uint8_t *install_rom(void)
{
    uint8_t *rom = test_alloc(P2C_ROM_SIZE);
    Blob code = read_file(assemble_z80("rom.bin", rom_source));
    memcpy(rom, code.bytes, code.size);
    uint16_t sum = 0;
    for (size_t i = 0; i < code.size; i++)
        sum = (uint16_t)(sum + rom[i]);
    put_le16(rom + P2C_ROM_SIZE - 2, sum);
    write_file(RIG_SYSTEM "/" P2C_ROM_FILE, rom, P2C_ROM_SIZE);
    return rom;
}

/* A disk whose system runs `source`, then prints the six bytes at `text`, and then halts. */
static const char *system_disk(const char *source)
{
    Blob code = read_file(assemble_z80(
        "system.bin", test_format(" org 0d600h\n jp start\n db 80h\ntext: db 'Booted'\nstart:\n%s"
                                  " ld hl,text\n ld bc,5\n call 0fe00h\nidle: halt\n jr idle\n",
                                  source)));
    Volume volume = make_volume(&p2c_format_640k, NULL);
    put_system_tracks(&volume, code.bytes, code.size);
    return write_raw_image("system.flp", &volume);
}

TEST(p2000c_board_boots_a_rom_and_ticks_in_real_time)
{
    install_rom();
    static const char *const options[] = {"speed=1x", "speed=64x", "p2000c_disk_timing=real"};
    for (size_t i = 0; i < COUNT(options); i++) {
        rig_start(system_disk(""), options[i]);
        rig_run(8);
        RIG_CHECK(rig_shows("Booted") == (i < 2));
        rig_expect_at(0, 0, "Booted");
        uint8_t before = rig_ram(NULL)[TICKS];
        rig_run(100);
        CHECK_EQ((uint8_t)(rig_ram(NULL)[TICKS] - before), 100);
    }
}

TEST(p2000c_board_falls_back_on_the_built_in_system)
{
    const char *disk = system_disk("");
    rig_start(disk, NULL);
    rig_wait("A>");
    CHECK(!strstr(rig_messages(), P2C_ROM_FILE));
    rig_start(NULL, "system=original");
    rig_wait("A>");
    CHECK(strstr(rig_messages(), "No disk in the drives has a P2000C system"));

    uint8_t *rom = install_rom();
    rig_start(disk, "system=builtin");
    rig_wait("A>");
    rig_start(NULL, NULL);
    rig_wait("A>");

    rig_start(disk, NULL);
    rig_wait("Booted");
    Blob state = rig_save();
    rom[100]++;
    write_file(RIG_SYSTEM "/" P2C_ROM_FILE, rom, P2C_ROM_SIZE);
    rig_start(disk, NULL);
    rig_wait("A>");
    CHECK(strstr(rig_messages(), P2C_ROM_FILE) && strstr(rig_messages(), "checksum"));
    CHECK(!rig_try_load(state));
}

TEST(p2000c_board_pages_the_rom_and_the_ram_disk)
{
    install_rom();
    const char *disk =
        system_disk(" xor a\n out (1eh),a\n ld a,'R'\n ld (0),a\n ld a,(0)\n ld (text),a\n"
                    " ld a,2\n out (1eh),a\n ld a,(0)\n ld (text+1),a\n ld hl,4000h\n"
                    " ld a,0f8h\n out (0ffh),a\n ld (hl),'a'\n ld a,8\n out (0ffh),a\n ld (hl),'b'\n"
                    " xor a\n out (0ffh),a\n ld (hl),'c'\n"
                    " ld a,0f8h\n out (0ffh),a\n ld a,(hl)\n ld (text+2),a\n");
    rig_start(disk, "p2000c_board=ramdisk");
    rig_wait("1Rated"); /* the ROM begins with 31, LD SP */
    rig_start(disk, NULL);
    rig_wait("1Rcted");
}

TEST(p2000c_board_keeps_the_ram_disk_through_a_reset)
{
    rig_start(NULL, "p2000c_board=ramdisk");
    rig_wait("A>");
    rig_command("SAVE 1 C:KEPT", "KEPT\nA>");
    rig_reset();
    rig_wait("A>");
    rig_command("DIR C:", "C: KEPT");
}

TEST(p2000c_board_reads_a_hard_disk_by_dma)
{
    install_rom();
    Volume hard = make_volume(&p2c_format_hd_5_5, (TestFile[]){{"WINCH.TXT", "x", 0, 0}, {NULL, NULL, 0, 0}});
    write_raw_image("disk.hda", &hard);
    system_disk(" ld a,0b0h\n out (1fh),a\n xor a\n out (0),a\n ld a,80h\n out (0),a\n"
                " ld a,0ffh\n out (1),a\n ld a,40h\n out (1),a\n inc a\n out (8),a\n"
                " ld a,1\n out (16h),a\n ld a,4\n out (18h),a\n ld hl,read\n ld bc,0616h\n otir\n"
                "wait: in a,(18h)\n cp 9bh\n jr nz,wait\n"
                " ld hl,8001h\n ld de,text\n ld bc,6\n ldir\n jr end1\nread: db 8,0,0,32,1,0\nend1:\n");
    rig_start(write_text("set.m3u", "system.flp\ndisk.hda\n"), NULL);
    rig_wait("WINCH");
}

/* The Z80 starts the 8088 from the top of its own RAM, and interrupts it for ever. Each time the 8088 counts
 * in its own RAM, copies the count to the Z80's, and interrupts back. */
static const char *copower_disk(void)
{
    assemble_8086("8088.bin", " org 9000h\n xor ax,ax\n mov ds,ax\n mov sp,8000h\n"
                              " mov word [40h*4],serve\n mov [40h*4+2],cs\n"
                              "idle: out 0,al\n sti\n hlt\n jmp idle\n"
                              "serve: inc word [7000h]\n mov ax,[7000h]\n mov [cs:8000h],ax\n iret\n");
    return system_disk(
        " ld hl,code\n ld de,9000h\n ld bc,100h\n ldir\n ld hl,far\n ld de,0fff0h\n ld c,5\n ldir\n"
        " ld a,2\n out (31h),a\n ld hl,0ff02h\n ld b,0\n"
        "wait: ld a,(hl)\n cp b\n jr z,wait\n ld b,a\n"
        " ld a,(8002h)\n xor 2\n out (31h),a\n ld a,40h\n out (30h),a\n jr wait\n"
        "far: db 0eah,0,90h,0,0f0h\ncode: incbin \"8088.bin\"\n");
}

TEST(p2000c_copower_and_z80_interrupt_each_other)
{
    install_rom();
    const char *disk = copower_disk();
    rig_start(disk, NULL);
    rig_run(20);
    CHECK_EQ(rig_ram(NULL)[CALLS], 0);

    rig_start(disk, "p2000c_board=copower");
    rig_run(20);
    CHECK(get_le16(rig_ram(NULL) + 0x8000) > 500);
    Replay replay = replay_record(10);
    rig_start(disk, "system=builtin");
    replay_check(replay);

    rig_ram(NULL)[0x8002] = 1; /* the Z80 now locks the board */
    rig_run(1);
    uint16_t count = get_le16(rig_ram(NULL) + 0x8000);
    rig_run(5);
    CHECK_EQ(get_le16(rig_ram(NULL) + 0x8000), count);
}

TEST(p2000c_locked_copower_runs_until_it_needs_the_z80s_ram)
{
    enum { RUN = 2, LOCK = 3, OWN_CODE = 0x100, COUNTER = 0x200, SHARED = 0x8000 };
    static const uint8_t jump_to_own_code[] = {0xEA, 0x00, 0x01, 0x00, 0x00};
    Blob code = read_file(assemble_8086("8088.bin", " mov ax,0f000h\n mov es,ax\n mov cx,1000\n"
                                                    "more: inc word [200h]\n loop more\n"
                                                    " inc byte [es:8000h]\n inc word [200h]\n hlt\n"));
    uint8_t *own = test_alloc(P2C_COPOWER_RAM_SIZE), *shared = test_alloc(P2C_RAM_SIZE);
    memcpy(own + OWN_CODE, code.bytes, code.size);
    memcpy(shared + 0xFFF0, jump_to_own_code, sizeof jump_to_own_code);
    P2cCoPower *board = test_alloc(sizeof *board);
    p2c_copower_init(board, own, shared);

    p2c_copower_control(board, LOCK); /* its first instruction is out of reach */
    p2c_copower_run(board, 1000);
    CHECK_EQ(get_le16(own + COUNTER), 0);
    p2c_copower_control(board, RUN);
    p2c_copower_run(board, 1100);
    p2c_copower_control(board, LOCK);
    p2c_copower_run(board, 50000);
    p2c_copower_run(board, 100000);
    CHECK(get_le16(own + COUNTER) == 1000 && shared[SHARED] == 0);

    shared[SHARED] = 41;
    p2c_copower_control(board, RUN);
    p2c_copower_run(board, 101000);
    CHECK(get_le16(own + COUNTER) == 1001 && shared[SHARED] == 42);
}

TEST(p2000c_board_replays_from_the_middle_of_a_track)
{
    install_rom();
    const char *disk = system_disk("");
    rig_start(disk, "p2000c_disk_timing=real");
    rig_run(18);
    RIG_CHECK(rig_ram(NULL)[0xD600] && !rig_shows("Booted"));
    check_replay(20);
    RIG_CHECK(rig_shows("Booted"));
}

/* Runs of like bytes are spared, so that the damage falls on registers, indices and clocks. */
static void damage(Random *random, Blob state)
{
    for (uint32_t hits = 1 + random_below(random, 3); hits;) {
        size_t at = 8 + random_below(random, (uint32_t)state.size - 16);
        bool in_bulk = !memcmp(state.bytes + at - 8, state.bytes + at, 8);
        if (!in_bulk) {
            state.bytes[at] = (uint8_t)random_below(random, 256);
            hits--;
        }
    }
}

static void ignore_byte(void *context, uint8_t byte)
{
    (void)context;
    (void)byte;
}

static int32_t no_input(void *context)
{
    (void)context;
    return -1;
}

TEST(p2000c_board_survives_damaged_states)
{
    Drives drives = {0};
    Mixer mixer = {0};
    World world = {.drives = &drives,
                   .mixer = &mixer,
                   .roms = {{install_rom(), P2C_ROM_SIZE}},
                   .speed = 1,
                   .options = {[P2C_OPTION_BOARD] = P2C_SLOT_COPOWER},
                   .print = ignore_byte,
                   .serial_send = ignore_byte,
                   .serial_receive = no_input};
    insert_volume(&drives, 0, read_image(copower_disk(), &p2c_format_640k));
    void *machine = test_alloc(p2000c_machine.size);
    Screen *screen = test_alloc(sizeof *screen);
    p2000c_machine.power_on(machine, &world);
    for (uint32_t frame = 0; frame < 10; frame++)
        p2000c_machine.run_frame(machine);

    State state = state_measurer();
    p2000c_machine.state(machine, &state);
    Blob good = {test_alloc(state.at), state.at}, bad = {test_alloc(state.at), state.at};
    state = state_saver(good.bytes, good.size);
    p2000c_machine.state(machine, &state);

    Random random = {6};
    uint32_t refused = 0, rounds = 300;
    for (uint32_t round = 0; round < rounds; round++) {
        memcpy(bad.bytes, good.bytes, good.size);
        damage(&random, bad);
        state = state_loader(bad.bytes, bad.size);
        p2000c_machine.state(machine, &state);
        refused += state.error != NULL;
        if (!state.error) {
            p2000c_machine.run_frame(machine);
            p2000c_machine.draw(machine, screen, true);
        }
    }
    CHECK(refused > 0 && refused < rounds);
}
