/* What the published vectors leave out: everything that spans more than one instruction. */
#include "tests/cpu/snapshot.h"
#include "tests/support/files.h"
#include "z80/z80.h"

enum { STACK = 0x8000, PORT_IRQ = 1, PORT_NMI, PORT_STOP, PORT_BANK };

typedef struct Board {
    Z80 cpu;
    uint8_t ram[0x10000], bank[Z80_PAGE_SIZE];
    uint8_t on_bus[3];
    unsigned acknowledged, retis;
    uint64_t output_time, trace;
} Board;

static void trace(Board *board, unsigned event)
{
    board->trace = (board->trace ^ event ^ board->cpu.cycles << 24) * 0x100000001B3;
}

static uint8_t board_read(void *context, uint16_t address)
{
    return ((Board *)context)->ram[address];
}

static void board_write(void *context, uint16_t address, uint8_t value)
{
    ((Board *)context)->ram[address] = value;
}

static uint8_t board_in(void *context, uint16_t port)
{
    Board *board = context;
    trace(board, port);
    return (uint8_t)(board->trace >> 32);
}

static void board_out(void *context, uint16_t port, uint8_t value)
{
    Board *board = context;
    board->output_time = board->cpu.cycles;
    trace(board, (unsigned)port << 8 | value);
    switch (port & 7) {
    case PORT_IRQ: z80_set_irq(&board->cpu, true); break;
    case PORT_NMI: z80_nmi(&board->cpu); break;
    case PORT_STOP: z80_stop(&board->cpu); break;
    case PORT_BANK:
        z80_map(&board->cpu, 0, Z80_PAGE_SIZE, value & 1 ? board->bank : board->ram, board->ram);
        break;
    default: break;
    }
}

static uint8_t board_acknowledge(void *context)
{
    Board *board = context;
    z80_set_irq(&board->cpu, false);
    return board->on_bus[board->acknowledged++ % sizeof board->on_bus];
}

static void board_reti(void *context)
{
    ((Board *)context)->retis++;
}

static void power_on(Board *board)
{
    static const Z80Bus bus = {board_read, board_write, board_in, board_out, board_acknowledge, board_reti};
    z80_init(&board->cpu, &bus, board);
    z80_map(&board->cpu, 0, sizeof board->ram, board->ram, board->ram);
    board->cpu.sp = STACK;
}

static Board *board_with(const char *source)
{
    Board *board = test_alloc(sizeof *board);
    Blob program = read_file(assemble_z80("program.bin", source));
    memcpy(board->ram, program.bytes, program.size);
    power_on(board);
    return board;
}

static uint64_t step(Board *board)
{
    uint64_t before = board->cpu.cycles;
    z80_run(&board->cpu, 1);
    return board->cpu.cycles - before;
}

static uint16_t stacked(const Board *board)
{
    return get_le16(&board->ram[board->cpu.sp]);
}

static Board *about_to_interrupt(uint8_t mode, const uint8_t on_bus[3])
{
    Board *board = test_alloc(sizeof *board);
    power_on(board);
    memcpy(board->on_bus, on_bus, sizeof board->on_bus);
    board->cpu.pc = 0x1234;
    board->cpu.im = mode;
    board->cpu.iff1 = board->cpu.iff2 = true;
    z80_set_irq(&board->cpu, true);
    return board;
}

TEST(z80_interrupt_modes)
{
    static const struct {
        uint8_t mode, on_bus[3];
        uint16_t handler, time, acknowledged;
    } cases[] = {{0, {0xD7}, 0x0010, 13, 1},
                 {0, {0xCD, 0x78, 0x56}, 0x5678, 19, 3},
                 {1, {0xD7}, 0x0038, 13, 1},
                 {2, {0xFF}, 0xBEEF, 19, 1}};
    for (size_t n = 0; n < COUNT(cases); n++) {
        Board *board = about_to_interrupt(cases[n].mode, cases[n].on_bus);
        board->cpu.i = 0x40;
        put_le16(&board->ram[0x40FF], 0xBEEF);
        CHECK_EQ(step(board), cases[n].time);
        CHECK_EQ(board->cpu.pc, cases[n].handler);
        CHECK_EQ(board->cpu.wz, cases[n].handler);
        CHECK_EQ(stacked(board), 0x1234);
        CHECK_EQ(board->acknowledged, cases[n].acknowledged);
        CHECK_EQ(board->cpu.r, 1);
        CHECK(!board->cpu.iff1 && !board->cpu.iff2);
    }
}

TEST(z80_mode_0_runs_any_opcode_and_leaves_pc)
{
    Board *board = about_to_interrupt(0, (const uint8_t[3]){0x04}); /* INC B */
    CHECK_EQ(step(board), 6);
    CHECK_EQ(board->cpu.bc, 0x100);
    CHECK_EQ(board->cpu.pc, 0x1234);
    CHECK_EQ(board->cpu.sp, STACK);
}

TEST(z80_ei_delays_an_interrupt_by_one_instruction)
{
    Board *board = board_with(" im 1\n ei\n di\n ei\n ei\n inc b\n inc b\n org 38h\n halt\n");
    z80_set_irq(&board->cpu, true);
    z80_run(&board->cpu, 1000);
    CHECK_EQ(board->cpu.bc, 0x100);
    CHECK_EQ(stacked(board), 7);
}

TEST(z80_interrupt_from_a_callback_follows_that_instruction)
{
    Board *board = board_with(" im 1\n ei\n nop\n out (1),a\n inc b\n org 38h\n halt\n");
    z80_run(&board->cpu, 1000);
    CHECK_EQ(board->output_time, 16);
    CHECK_EQ(stacked(board), 6);
}

TEST(z80_nmi_keeps_iff2_for_retn)
{
    Board *board = board_with(" ei\n nop\n org 66h\n retn\n");
    step(board);
    z80_nmi(&board->cpu);
    z80_set_irq(&board->cpu, true);
    CHECK_EQ(step(board), 11);
    CHECK_EQ(board->cpu.pc, 0x66);
    CHECK(!board->cpu.iff1 && board->cpu.iff2);
    step(board);
    CHECK(board->cpu.iff1);
    CHECK_EQ(board->cpu.pc, 1);
    CHECK_EQ(board->acknowledged + board->retis, 0);
}

TEST(z80_halt_refreshes_until_an_interrupt)
{
    Board *board = board_with(" im 1\n ei\n halt\n");
    z80_run(&board->cpu, 4001);
    CHECK(board->cpu.halted);
    CHECK_EQ(board->cpu.cycles, 4004);
    CHECK_EQ(board->cpu.r, 1001 % 128);
    z80_set_irq(&board->cpu, true);
    step(board);
    CHECK(!board->cpu.halted);
    CHECK_EQ(stacked(board), 4);
}

TEST(z80_only_reti_tells_the_daisy_chain)
{
    Board *board =
        board_with(" call one\n call two\n call three\n halt\none: reti\ntwo: retn\nthree: db 0EDh,5Dh\n");
    z80_run(&board->cpu, 1000);
    CHECK(board->cpu.halted);
    CHECK_EQ(board->retis, 1);
}

TEST(z80_interrupt_after_ld_a_i_clears_parity)
{
    for (int steps = 3; steps <= 4; steps++) {
        Board *board = board_with(" im 1\n ei\n ld a,i\n nop\n");
        for (int n = 0; n < steps; n++)
            step(board);
        z80_set_irq(&board->cpu, true);
        step(board);
        CHECK_EQ(board->cpu.pc, 0x38);
        CHECK_EQ(board->cpu.f & 4, steps == 3 ? 0 : 4);
    }
}

TEST(z80_traps_and_stops_end_the_run)
{
    Board *board = board_with(" db 0EDh,0FEh\n out (3),a\n db 0EDh,0FEh\n halt\n");
    CHECK_EQ(z80_run(&board->cpu, 1000), Z80_STOPPED);
    CHECK_EQ(board->cpu.cycles, 19);
    board->cpu.traps = true;
    CHECK_EQ(z80_run(&board->cpu, 1000), Z80_TRAPPED);
    CHECK_EQ(board->cpu.pc, 6);
    CHECK_EQ(z80_run(&board->cpu, 1000), Z80_BUDGET_SPENT);
}

TEST(z80_remapping_takes_effect_at_the_next_fetch)
{
    Board *board = board_with(" ld a,1\n out (4),a\n ld b,11h\n halt\n");
    memcpy(board->bank + 4, "\x06\x22\x76", 3);
    z80_run(&board->cpu, 1000);
    CHECK_EQ(board->cpu.bc, 0x2200);
}

TEST(z80_ldir_may_overwrite_itself)
{
    Board *board = board_with(" ld hl,100h\n ld de,0\n ld bc,100\n ldir\n halt\n");
    z80_run(&board->cpu, 10000);
    CHECK_EQ(board->cpu.de, 10); /* the prefix is now a NOP, and B0 is OR B */
    CHECK(board->cpu.halted);
}

TEST(z80_endless_prefixes_return_and_hold_off_interrupts)
{
    Board *board = test_alloc(sizeof *board);
    power_on(board);
    for (size_t n = 0; n < sizeof board->ram; n++)
        board->ram[n] = n % 3 ? 0xDD : 0xFD;
    step(board);
    z80_nmi(&board->cpu);
    z80_run(&board->cpu, 300000);
    CHECK_EQ(board->cpu.cycles, 300004);
    CHECK_EQ(board->cpu.sp, STACK);
}

/* Random code, with the prefixes and the instructions that leave marks made common. */
static void randomise(Board *board, uint64_t seed)
{
    static const uint8_t common[] = {0xED, 0xED, 0xDD, 0xFD, 0xFB, 0xD3, 0x37, 0x3F, 0xB0, 0xB8, 0x5F, 0x57};
    Random random = {seed};
    memset(board, 0, sizeof *board);
    random_fill(&random, board->ram, sizeof board->ram);
    random_fill(&random, board->bank, sizeof board->bank);
    random_fill(&random, board->on_bus, sizeof board->on_bus);
    for (size_t n = 0; n < sizeof board->ram; n += 1 + board->ram[n + 1 < sizeof board->ram ? n + 1 : 0] % 4)
        board->ram[n] = common[board->ram[n] % sizeof common];
    power_on(board);
    board->cpu.im = (uint8_t)(seed % 3);
}

/* Leaves nothing of the processor but its saved state. */
static void reload(Board *board)
{
    Snapshot snapshot = {0};
    const uint8_t *first_page = board->cpu.read_pages[0];
    z80_state(&board->cpu, snapshot_save, &snapshot);
    power_on(board);
    z80_map(&board->cpu, 0, Z80_PAGE_SIZE, first_page, board->ram);
    snapshot.count = 0;
    z80_state(&board->cpu, snapshot_load, &snapshot);
}

TEST(z80_slicing_mapping_and_reloading_change_nothing)
{
    enum { SEEDS = 40, ROUNDS = 40, ROUND_TIME = 1500 };
    Board *whole = test_alloc(sizeof *whole), *sliced = test_alloc(sizeof *sliced);
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Random random = {seed};
        randomise(whole, seed);
        randomise(sliced, seed);
        for (uint64_t end = ROUND_TIME; end <= (uint64_t)ROUNDS * ROUND_TIME; end += ROUND_TIME) {
            while (whole->cpu.cycles < end)
                z80_run(&whole->cpu, (uint32_t)(end - whole->cpu.cycles));
            reload(sliced);
            for (int n = 0; n < 20; n++) {
                uint32_t page = 1 + random_below(&random, Z80_PAGES - 1);
                z80_map(&sliced->cpu, (uint16_t)(page * Z80_PAGE_SIZE), Z80_PAGE_SIZE, NULL, NULL);
            }
            while (sliced->cpu.cycles < end) {
                uint32_t left = (uint32_t)(end - sliced->cpu.cycles);
                z80_run(&sliced->cpu, 1 + random_below(&random, left < 30 ? left : 30));
            }
            Snapshot found = {0}, wanted = {0};
            z80_state(&sliced->cpu, snapshot_save, &found);
            z80_state(&whole->cpu, snapshot_save, &wanted);
            snapshot_compare(&found, &wanted, seed);
            whole->cpu.pc = sliced->cpu.pc = (uint16_t)random_below(&random, 0x10000);
            whole->cpu.halted = sliced->cpu.halted = false;
        }
        CHECK_EQ(sliced->trace, whole->trace);
        CHECK(memcmp(sliced->ram, whole->ram, sizeof whole->ram) == 0);
    }
}
