/* Skipping idle loops must change nothing but the number of accesses that the machine sees. */
#include "core/cpu/z80_idle.h"
#include "tests/cpu/snapshot.h"
#include "tests/support/files.h"

/* Only the status and the bank switch are quiet. The page at DEVICE repeats the ports. */
enum { PORT_STATUS, PORT_BANK, PORT_TIMER, PORT_COUNTER, DEVICE = 0xF000, BANKED = 0x4000 };

typedef struct Board {
    Z80 cpu;
    Z80Idle idle;
    unsigned accesses;
    struct {
        uint8_t ram[0x10000], other_bank[Z80_PAGE_SIZE];
        uint8_t status, bank, counter;
    } seen;
} Board;

static uint8_t board_in(void *context, uint16_t port)
{
    Board *board = context;
    board->accesses++;
    switch (port & 3) {
    case PORT_STATUS: return board->seen.status;
    case PORT_BANK: return board->seen.bank;
    case PORT_TIMER: return board->cpu.cycles >> 13 & 1;
    default: return ++board->seen.counter >> 7;
    }
}

static void board_out(void *context, uint16_t port, uint8_t value)
{
    Board *board = context;
    board->accesses++;
    if ((port & 3) != PORT_BANK) {
        board->seen.counter++;
        return;
    }
    uint8_t *page = value & 1 ? board->seen.other_bank : board->seen.ram + BANKED;
    board->seen.bank = value;
    z80_map(&board->cpu, BANKED, Z80_PAGE_SIZE, page, page);
}

static uint8_t board_acknowledge(void *context)
{
    z80_set_irq(&((Board *)context)->cpu, false);
    return 0xFF;
}

static bool board_quiet(void *context, Z80Access access, uint16_t address)
{
    (void)context;
    bool input = access == Z80_ACCESS_IN || access == Z80_ACCESS_READ;
    return (address & 3) == PORT_BANK || (input && (address & 3) == PORT_STATUS);
}

static void load(Board *board, Blob program)
{
    static const Z80Bus bus = {board_in, board_out, board_in, board_out, board_acknowledge, NULL};
    memset(board, 0, sizeof *board);
    memcpy(board->seen.ram, program.bytes, program.size);
    z80_init(&board->cpu, &bus, board);
    z80_map(&board->cpu, 0, DEVICE, board->seen.ram, board->seen.ram);
}

/* The loop is at 100h, and an interrupt counts in memory. */
static Blob program_with(const char *loop)
{
    return read_file(
        assemble_z80("idle.bin", test_format(" ld sp,8000h\n ei\n jp start\n org 38h\n"
                                             " push hl\n ld hl,5000h\n inc (hl)\n pop hl\n ei\n ret\n"
                                             " org 100h\nstart: %s\n jp start\n",
                                             loop)));
}

/* Returns the share of accesses that were skipped, in percent. */
static unsigned compare_runs(Blob program, uint64_t seed, int slices)
{
    static Board plain, skipping;
    Random random = {seed};
    load(&plain, program);
    load(&skipping, program);
    for (int slice = 0; slice < slices; slice++) {
        uint32_t budget = 1 + random_below(&random, 40000);
        z80_run(&plain.cpu, budget);
        z80_idle_run(&skipping.idle, &skipping.cpu, budget, board_quiet);
        Snapshot found = {0}, wanted = {0};
        z80_state(&skipping.cpu, snapshot_save, &found);
        z80_state(&plain.cpu, snapshot_save, &wanted);
        snapshot_compare(&found, &wanted, seed);
        CHECK(memcmp(&skipping.seen, &plain.seen, sizeof plain.seen) == 0);
        plain.seen.status = skipping.seen.status = random_below(&random, 8) == 0;
        if (random_below(&random, 2)) {
            z80_set_irq(&plain.cpu, true);
            z80_set_irq(&skipping.cpu, true);
        }
    }
    return plain.accesses ? 100 * (plain.accesses - skipping.accesses) / plain.accesses : 0;
}

TEST(z80_idle_skips_polling)
{
    static const char *const loops[] = {
        "in a,(0)\n or a\n jr z,start\n inc b", "ld a,(0F000h)\n ld a,(5000h)\n cp c\n jr z,start\n ld c,a",
        "call poll\n call poll\n jp start\npoll: push bc\n in a,(0)\n pop bc\n ret",
        "ld a,1\n out (1),a\n in a,(0)\n ld (4000h),a\n xor a\n out (1),a"};
    for (size_t n = 0; n < COUNT(loops); n++)
        CHECK(compare_runs(program_with(loops[n]), n, 100) >= 75);
}

TEST(z80_idle_leaves_other_loops_alone)
{
    static const char *const loops[] = {
        "in a,(2)\n or a\n jr z,start\n inc b",                        /* an input that changes with time */
        "in a,(3)\n or a\n jr z,start\n inc b",                        /* an input with an effect */
        "out (3),a",                                                   /* an output with an effect */
        "in a,(0)\n ld hl,(6000h)\n inc hl\n ld (6000h),hl\n ld hl,0", /* a count in memory */
        "in a,(0)\n ld a,r\n and 40h\n jr z,start\n inc bc",           /* a wait for R */
        "in a,(1)\n inc a\n out (1),a\n xor a"};                       /* a count in a latch */
    for (size_t n = 0; n < COUNT(loops); n++)
        CHECK_EQ(compare_runs(program_with(loops[n]), n, 30), 0);
}

TEST(z80_idle_equals_plain_running_on_random_loops)
{
    static const char *const pieces[] = {
        "\xDB\x04", "\xDB\x04",     "\xDB\x01",     "\xDB\x02",     "\xD3\x01",     "\xD3\x01",
        "\x3E\x01", "\xAF",         "\xAF",         "\x2F",         "\x3C",         "\xE6\x03",
        "\xC5\xD1", "\xF5\xC1",     "\xD9",         "\x08",         "\xEB",         "\x37",
        "\x3F",     "\xFB",         "\xF3",         "\x76",         "\xED\x5F",     "\xED\x4F",
        "\xDD",     "\x32\x10\x40", "\x3A\x10\x40", "\x32\x01\xF0", "\x28\x01\x04", "\xE3"};
    Blob program = program_with("ds 64");
    unsigned skipped = 0;
    for (uint64_t seed = 1; seed <= 150; seed++) {
        Random random = {seed};
        uint8_t *at = program.bytes + 0x100;
        for (uint32_t count = 2 + random_below(&random, 7); count; count--)
            for (const char *piece = pieces[random_below(&random, COUNT(pieces))]; *piece; piece++)
                *at++ = (uint8_t)*piece;
        memcpy(at, (const uint8_t[]){0xC3, 0x00, 0x01}, 3);
        skipped += compare_runs(program, seed, 10) > 0;
    }
    CHECK(skipped >= 30);
}
