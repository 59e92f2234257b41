/* The stand-in, under a system of our own that makes whatever call a test asks for. With the media, the same
 * calls are made to the ROM. */
#include "core/base/bytes.h"
#include "machines/p2000c/formats.h"
#include "machines/p2000c/ipl.h"
#include "machines/p2000c/ipl_map.h"
#include "tests/p2000c/philips.h"
#include "tests/support/replay.h"

#define IPL_TEST(name)                                                                                       \
    static void calls_##name(void);                                                                          \
    TEST(name)                                                                                               \
    {                                                                                                        \
        calls_##name();                                                                                      \
    }                                                                                                        \
    COMPARED_TEST(name##_as_the_rom_does)                                                                    \
    {                                                                                                        \
        calls_##name();                                                                                      \
    }                                                                                                        \
    static void calls_##name(void)

enum {
    CALLING = 0x8000,
    STARTED,
    ROUTINE,
    F = ROUTINE + 2,
    A,
    BC,
    LATCH = BC + 2,
    OWN_CODE = 0x8100,
    DATA = 0x9000
};
enum { ZERO_FLAG = 0x40, SECOND_TRACK = IPL_SYSTEM + IPL_TRACK_SIZE, SECOND_MARK = 0xA7 };
enum { KEY_STATUS, KEY_IN, CONSOLE_OUT, LIST, SERIAL_OUT, SERIAL_IN };
enum { READ, WRITE, SEEK, RECALIBRATE, RELOAD, LIST_STATUS };

static const char caller[] = " org 0d600h\n jp start\n db 0,10h,2,0e0h\n"
                             "start: ld hl,200h\n ld (8000h),hl\n ld a,h\n ld (8008h),a\n"
                             "idle: ld a,(8000h)\n or a\n jr z,idle\n"
                             " ld a,(8008h)\n ld (0ffbah),a\n out (1eh),a\n"
                             " ld a,(8005h)\n ld bc,(8006h)\n ld hl,(8002h)\n call go\n"
                             " push af\n pop hl\n ld (8004h),hl\n xor a\n ld (8000h),a\n jr idle\n"
                             "go: jp (hl)\n";

static Volume system_volume(const DiskFormat *format, uint8_t layout)
{
    uint8_t *tracks = test_alloc((size_t)2 * IPL_TRACK_SIZE);
    Blob code = read_file(assemble_z80("system.bin", caller));
    memcpy(tracks, code.bytes, code.size);
    tracks[IPL_LAYOUT] = layout;
    tracks[2 * IPL_TRACK_SIZE - 1] = SECOND_MARK;
    Volume volume = make_volume(format, NULL);
    put_system_tracks(&volume, tracks, (size_t)2 * IPL_TRACK_SIZE);
    return volume;
}

static const char *system_disk(const char *path, const DiskFormat *format, uint8_t layout)
{
    Volume volume = system_volume(format, layout);
    return write_raw_image(path, &volume);
}

static uint8_t *ram(void)
{
    return rig_ram(NULL);
}

static void await_byte(uint16_t address, uint8_t value)
{
    for (uint32_t frames = 0; ram()[address] != value; frames++) {
        RIG_CHECK(frames < RIG_PATIENCE);
        rig_run(1);
    }
}

static void await_start(void)
{
    await_byte(STARTED, 2);
}

static void start(const char *others, const char *options)
{
    philips_switch_on(system_disk("a.flp", &p2c_format_640k, IPL_OTHER_SIDE), others, options);
    await_start();
}

static void begin_call(uint16_t routine, uint8_t a, uint16_t bc)
{
    put_le16(ram() + ROUTINE, routine);
    ram()[A] = a;
    put_le16(ram() + BC, bc);
    ram()[CALLING] = 1;
}

static uint8_t end_call(void)
{
    await_byte(CALLING, 0);
    return ram()[A];
}

static uint8_t call_jump(uint32_t jump, uint8_t c)
{
    begin_call((uint16_t)(IPL_CHARACTER_JUMPS + 3 * jump), 0, c);
    return end_call();
}

static uint16_t routine(size_t number)
{
    return get_le16(ram() + IPL_ROUTINES + 2 * number);
}

static void aim(uint8_t drive, uint16_t track, uint8_t head, uint8_t sector, uint32_t size)
{
    ram()[IPL_DRIVE] = drive;
    put_le16(ram() + IPL_TRACK, track);
    ram()[IPL_HEAD] = head;
    ram()[IPL_SECTOR] = sector;
    put_le16(ram() + IPL_BUFFER, DATA);
    put_le16(ram() + IPL_LAST_BYTE, (uint16_t)(size - 1));
}

static bool succeeds(size_t number)
{
    begin_call(routine(number), 0, 0);
    end_call();
    return ram()[F] & ZERO_FLAG;
}

static void put_code(const char *source)
{
    Blob code = read_file(assemble_z80("code.bin", test_format(" org %d\n%s", OWN_CODE, source)));
    memcpy(ram() + OWN_CODE, code.bytes, code.size);
}

IPL_TEST(p2000c_stand_in_boots_each_layout_from_each_drive)
{
    static const struct {
        const DiskFormat *format;
        const char *path;
        uint8_t layout, drive;
    } cases[] = {{&p2c_format_640k, "one.flp", IPL_ONE_TRACK, 0},
                 {&p2c_format_160k, "small.flp", IPL_NEXT_CYLINDER, 0},
                 {&p2c_format_hd_5_5, "hard.hda", IPL_NEXT_CYLINDER, IPL_FIRST_HARD_DISK},
                 {&p2c_format_640k, "second.flp", IPL_OTHER_SIDE, 1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const char *disk = system_disk(cases[i].path, cases[i].format, cases[i].layout);
        philips_switch_on(cases[i].drive ? disk_with_note("data.flp", &p2c_format_640k) : disk,
                          cases[i].drive ? disk : "", i % 2 ? "p2000c_disk_timing=real" : "");
        await_start();
        CHECK_EQ(ram()[IPL_BOOT_DRIVE], cases[i].drive);
        CHECK_EQ(ram()[SECOND_TRACK + IPL_TRACK_SIZE - 1],
                 cases[i].layout == IPL_ONE_TRACK ? 0 : SECOND_MARK);
        compare_bytes(ram() + IPL_PARAMETERS, IPL_FLAGS - IPL_PARAMETERS);
        compare_bytes(ram() + IPL_DMA_MODE, IPL_KEY - IPL_DMA_MODE);
        compare_bytes(ram() + IPL_INTERRUPT_TABLE, (size_t)2 * IPL_VECTORS);
    }
}

IPL_TEST(p2000c_stand_in_writes_and_reads_every_drive)
{
    static const struct {
        uint8_t drive, tracks, heads;
    } drives[] = {{1, 80, 2}, {IPL_FIRST_HARD_DISK, 255, 1}, {0xFE, 255, 1}, {IPL_MEMORY_DRIVE, 64, 1}};
    disk_with_note("b.flp", &p2c_format_640k);
    disk_with_note("one.hda", &p2c_format_hd_5_5);
    disk_with_note("two.hda", &p2c_format_hd_5_5);
    start("b.flp\none.hda\ntwo.hda", "p2000c_board=ramdisk");
    enum { ROUNDS = 24 };
    for (uint32_t pass = WRITE; pass <= WRITE + 1; pass++) {
        Random random = {1};
        for (uint32_t round = 0; round < ROUNDS; round++) {
            uint32_t which = round % COUNT(drives), first = random_below(&random, IPL_SECTORS);
            uint32_t size = (1 + random_below(&random, IPL_SECTORS - first)) * IPL_SECTOR_SIZE;
            uint32_t track = drives[which].tracks - 1 - round * 7 % (drives[which].tracks - 4);
            uint8_t data[IPL_TRACK_SIZE + 1] = {0};
            random_fill(&random, data, size);
            aim(drives[which].drive, (uint16_t)track, (uint8_t)random_below(&random, drives[which].heads),
                (uint8_t)(first + 1), size);
            memset(ram() + DATA, 0, sizeof data);
            memcpy(ram() + DATA, data, pass == WRITE ? size : 0);
            CHECK(succeeds(pass == WRITE ? WRITE : READ));
            CHECK(!memcmp(ram() + DATA, data, sizeof data));
        }
    }
}

IPL_TEST(p2000c_stand_in_reports_what_cannot_be_done)
{
    static const struct {
        uint8_t drive;
        uint16_t track;
        uint8_t sector;
        uint16_t size;
        uint8_t routine, flags, st1;
    } cases[] = {{0, 3, 17, 256, READ, 0, 0x04},
                 {0, 3, 16, 512, READ, 0, 0x80},
                 {0, 3, 1, 256, WRITE, 0, 0x02},
                 {1, 3, 1, 256, READ, IPL_NOT_READY, 0},
                 {3, 3, 1, 256, READ, IPL_NOT_READY, 0},
                 {IPL_FIRST_HARD_DISK, 2560, 1, 256, READ, IPL_SASI_CHOSEN, 0},
                 {IPL_FIRST_HARD_DISK, 3, 1, 128, READ, IPL_SASI_CHOSEN, 0},
                 {IPL_FIRST_HARD_DISK, 3, 1, 256, WRITE, IPL_SASI_CHOSEN, 0},
                 {0xFE, 3, 1, 256, READ, IPL_SASI_CHOSEN, 0x20},
                 {IPL_MEMORY_DRIVE, 3, 1, 256, READ, 0, 0}};
    start(disk_with_note("one.hda", &p2c_format_hd_5_5), "write_protect=enabled speed=4x");
    for (size_t i = 0; i < COUNT(cases); i++) {
        aim(cases[i].drive, cases[i].track, 0, cases[i].sector, cases[i].size);
        CHECK(!succeeds(cases[i].routine) && ram()[A] == UINT8_MAX);
        CHECK_EQ(ram()[IPL_FLAGS] & cases[i].flags, cases[i].flags);
        CHECK_EQ(ram()[IPL_RESULT + 1], cases[i].st1);
        aim(0, 0, 0, 1, IPL_SECTOR_SIZE);
        CHECK(succeeds(READ) && !memcmp(ram() + DATA, ram() + IPL_SYSTEM, IPL_SECTOR_SIZE));
        compare_bytes(ram() + IPL_FLAGS, 2);
    }
}

/* As UTIL does, the hook makes a command of its own and returns nine bytes further on. */
IPL_TEST(p2000c_stand_in_lets_a_hook_format_and_double_step)
{
    enum { SECTORS = 10, SIZE_CODE = IPL_COMMAND + 5 };
    start(disk_with_note("b.flp", &p2c_format_640k), NULL);
    uint8_t usual[10];
    memcpy(usual, ram() + IPL_COMMAND_SIZE, sizeof usual);
    put_code(" ld a,l\n ld (format+2),a\n ld hl,format\n ld de,0ff84h\n ld bc,7\n ldir\n"
             " pop hl\n ld c,9\n add hl,bc\n jp (hl)\nformat: db 6,4dh,0,2,10,30,0f6h\n");
    memcpy(ram() + IPL_FLOPPY_HOOK, (uint8_t[]){0xC3, OWN_CODE & 0xFF, OWN_CODE >> 8}, 3);
    aim(1, 14, 1, 1, 4 * SECTORS);
    for (size_t i = 0; i < SECTORS; i++)
        memcpy(ram() + DATA + 4 * i, (uint8_t[]){7, 1, (uint8_t)(i + 1), 2}, 4);
    CHECK(succeeds(WRITE));

    memcpy(ram() + IPL_COMMAND_SIZE, usual, sizeof usual);
    ram()[SIZE_CODE] = 2;
    memcpy(ram() + IPL_FLOPPY_HOOK, (uint8_t[]){0xCB, 0x3C, 0xC9}, 3); /* SRL H; RET */
    aim(1, 14, 1, SECTORS, 512);
    CHECK(succeeds(READ) && ram()[DATA] == 0xF6 && ram()[DATA + 511] == 0xF6);
    compare_bytes(ram() + IPL_RESULT, 7);
    ram()[IPL_FLOPPY_HOOK] = 0xC9;
    CHECK(!succeeds(READ));
}

IPL_TEST(p2000c_stand_in_seeks_and_finds_a_head_that_has_moved)
{
    start("", NULL);
    ram()[LATCH] = 0;
    aim(0, 79, 0, 1, IPL_SECTOR_SIZE);
    CHECK(succeeds(SEEK) && ram()[IPL_CYLINDERS] == 79 && ram()[IPL_RESULT + 1] == 79);
    aim(0, 9, 0, 1, IPL_SECTOR_SIZE);
    CHECK(succeeds(SEEK) && succeeds(RECALIBRATE) && ram()[IPL_RESULT + 1] == 0);
    ram()[IPL_CYLINDERS] = 9;
    CHECK(succeeds(READ) && ram()[IPL_RESULT + 3] == 9 && ram()[IPL_MEMORY_LATCH] == 2);
    aim(0, 79, 0, 1, IPL_SECTOR_SIZE);
    CHECK(succeeds(READ));
    ram()[IPL_CYLINDERS] = UINT8_MAX;
    aim(0, 0, 0, 1, IPL_SECTOR_SIZE);
    CHECK(succeeds(READ) && ram()[DATA + IPL_LAYOUT] == IPL_OTHER_SIDE);
}

IPL_TEST(p2000c_stand_in_calls_the_hooks_of_programs)
{
    enum { COUNTER = DATA + 0x1000 };
    start(disk_with_note("one.hda", &p2c_format_hd_5_5), NULL);
    put_code(" ld hl,0a000h\n ld (hl),a\n ret\n");
    put_le16(ram() + IPL_HARD_DISK_HOOK, OWN_CODE);
    aim(0xFE, 0, 0, 1, IPL_SECTOR_SIZE);
    CHECK(!succeeds(READ) && ram()[COUNTER] == 2);

    memcpy(ram() + IPL_RAM_DISK, (uint8_t[]){0x79, 0xC9}, 2); /* LD A,C; RET */
    aim(IPL_MEMORY_DRIVE, 0, 0, 1, IPL_SECTOR_SIZE);
    CHECK((succeeds(READ), ram()[A] == 0x46) && (succeeds(WRITE), ram()[A] == 0x45));

    put_code(" ld hl,0a000h\n push af\n inc (hl)\n pop af\n ret\n");
    put_le16(ram() + IPL_TICK_HOOK + 1, OWN_CODE);
    rig_run(1);
    uint32_t ticks = get_le32(ram() + IPL_TICKS), calls = ram()[COUNTER];
    rig_run(100);
    CHECK(get_le32(ram() + IPL_TICKS) == ticks + 100 && ram()[COUNTER] == calls + 100);

    CHECK(ram()[IPL_FLAGS] & IPL_MOTORS_UP);
    rig_run(900);
    CHECK(!(ram()[IPL_FLAGS] & IPL_MOTORS_UP));
    aim(0, 5, 0, 1, IPL_SECTOR_SIZE);
    CHECK(succeeds(READ));
}

IPL_TEST(p2000c_stand_in_reloads_the_system_or_asks_for_it)
{
    disk_with_note("b.flp", &p2c_format_640k);
    start(test_format("b.flp\n%s", disk_with_note("c.flp", &p2c_format_640k)), NULL);
    put_code("again: ld hl,(0ffa8h)\n call go\n jr nz,again\n jp 0d600h\ngo: jp (hl)\n");
    rig_swap_disk(2);
    ram()[STARTED] = 0;
    begin_call(OWN_CODE, 0, 0);
    rig_wait("SYSTEM DISK?");
    rig_swap_disk(0);
    rig_type(" ");
    await_start();
    CHECK_EQ(ram()[SECOND_TRACK + IPL_TRACK_SIZE - 1], SECOND_MARK);
}

IPL_TEST(p2000c_stand_in_serves_the_character_devices)
{
    rig_serial_input("\377in", 3);
    start("", "serial=files printer=raw");
    CHECK_EQ(call_jump(KEY_STATUS, 0), 0);
    rig_type("abc");
    for (const char *key = "abc"; *key; key++) {
        rig_run(1);
        CHECK(call_jump(KEY_STATUS, 0) == UINT8_MAX && call_jump(KEY_IN, 0) == (uint8_t)*key);
    }
    for (const char *byte = "\f\033Y#$ok"; *byte; byte++)
        call_jump(CONSOLE_OUT, (uint8_t)*byte);
    rig_expect_at(3, 4, "ok");
    for (const char *byte = "\377in"; *byte; byte++) {
        CHECK_EQ(call_jump(SERIAL_IN, 0), (uint8_t)*byte);
        call_jump(SERIAL_OUT, (uint8_t)*byte);
        call_jump(LIST, (uint8_t)*byte);
    }
    CHECK(!succeeds(LIST_STATUS));
    begin_call(get_le16(ram() + IPL_PRINT_SCREEN_ADDRESS), 4, 0);
    end_call();
    const char *blank = test_format("\r\n%80s", "");
    CHECK_TEXT(rig_printed(), test_format("\377in\r%s%s%s\r\n    ok%74s\r\n", blank, blank, blank, ""));
    CHECK_TEXT((const char *)rig_serial_output().bytes, "\377in");
}

static void print_all_codes(void)
{
    put_code(" ld c,1\nnext: push bc\n call 0f60fh\n pop bc\n inc c\n jr nz,next\n ret\n");
    put_le16(ram() + IPL_PRINTER_TABLE, DATA);
    begin_call(OWN_CODE, 0, 0);
    end_call();
}

IPL_TEST(p2000c_stand_in_prints_through_a_table)
{
    static const char table[] = "\3\4aAbB\3cCD\4dEFG\4-\3eHI\0\5gMNOP";
    start("", "printer=raw");
    memcpy(ram() + DATA, table, sizeof table);
    print_all_codes();
    CHECK(strstr(rig_printed(), "_`ABCDEFGH-IfM-N-O-Phi") && strstr(rig_printed(), "\236\237   "));
}

COMPARED_TEST(p2000c_stand_in_prints_through_random_tables)
{
    start("", "printer=raw speed=4x");
    Random random = {2};
    for (uint32_t round = 0; round < 30; round++) {
        uint8_t *at = ram() + DATA;
        for (uint32_t lowest = 1; lowest <= 2; lowest++) {
            uint32_t highest = *at++ = (uint8_t)random_below(&random, 3 + lowest);
            if (lowest == 2)
                *at++ = (uint8_t)random_below(&random, 256);
            for (uint32_t level = lowest; level <= highest; level++) {
                uint8_t length = *at++ = (uint8_t)(random_below(&random, 10) * (level + 1));
                random_fill(&random, at, length);
                at += length;
            }
        }
        print_all_codes();
    }
}

TEST(p2000c_stand_in_names_a_call_that_it_cannot_serve)
{
    start("", NULL);
    ram()[LATCH] = 0;
    begin_call(0x0123, 0, 0);
    rig_run(2);
    CHECK(strstr(rig_messages(), "at 0123") && strstr(rig_messages(), P2C_ROM_FILE));

    rig_reset();
    await_start();
    ram()[LATCH] = ram()[STARTED] = 0;
    begin_call(IPL_RESET, 0, 0);
    await_start();

    /* The same address in RAM is the program's own. */
    memcpy(ram() + IPL_SEEK, (uint8_t[]){0xED, 0xFE, 0x3E, 0x55, 0xC9}, 5);
    begin_call(IPL_SEEK, 0, 0);
    CHECK_EQ(end_call(), 0x55);
}

TEST(p2000c_stand_in_runs_only_when_asked_and_stays_in_its_states)
{
    static const uint8_t rom[P2C_ROM_SIZE] = {[0] = 0x76, [P2C_ROM_SIZE - 2] = 0x76};
    const char *disk = system_disk("a.flp", &p2c_format_640k, IPL_OTHER_SIDE);
    rig_start(disk, "system=original p2000c_disk_timing=real");
    check_replays_from(8, 9, 90);
    await_start();
    CHECK(!strstr(rig_messages(), P2C_ROM_FILE));
    Replay replay = replay_record(5);
    rig_start(disk, "p2000c_disk_timing=real");
    rig_wait("Built-in");
    replay_check(replay);

    write_file(RIG_SYSTEM "/" P2C_ROM_FILE, rom, sizeof rom);
    rig_start(disk, "p2000c_disk_timing=real");
    rig_run(90);
    RIG_CHECK(!rig_shows("Warmboot"));
    replay_check(replay);

    write_file(RIG_SYSTEM "/" P2C_ROM_FILE, (uint8_t[P2C_ROM_SIZE]){1}, P2C_ROM_SIZE);
    rig_start(disk, "system=original");
    await_start();
    CHECK(strstr(rig_messages(), "checksum"));
}
