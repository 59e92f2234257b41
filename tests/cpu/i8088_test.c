/* What the published vectors leave out: MOVS, POP CS, WAIT, HLT, interrupts, the trap flag and time. */
#include "i8088/i8088.h"
#include "tests/cpu/snapshot.h"
#include "tests/support/files.h"

/* Vector n leads to a HLT at HANDLERS:n. */
enum { CODE = 0x100, HANDLERS = 0x80, STACK = 0x8000, IRQ_VECTOR = 0x20, RAM_SIZE = 0x20000 };
enum { PORT_IRQ = 1, PORT_NMI, PORT_STOP, PORT_UNMAP };

typedef struct Board {
    I8088 cpu;
    uint8_t ram[RAM_SIZE]; /* repeats through the megabyte */
    uint64_t trace;
} Board;

static uint8_t board_read(void *context, uint32_t address)
{
    return ((Board *)context)->ram[address % RAM_SIZE];
}

static void board_write(void *context, uint32_t address, uint8_t value)
{
    ((Board *)context)->ram[address % RAM_SIZE] = value;
}

static uint8_t board_in(void *context, uint16_t port)
{
    (void)context;
    return (uint8_t)port;
}

static void board_out(void *context, uint16_t port, uint8_t value)
{
    Board *board = context;
    board->trace = (board->trace ^ value ^ (uint64_t)port << 8 ^ board->cpu.cycles << 24) * 0x100000001B3;
    switch (port & 7) {
    case PORT_IRQ: i8088_set_irq(&board->cpu, true); break;
    case PORT_NMI: i8088_nmi(&board->cpu); break;
    case PORT_STOP: i8088_stop(&board->cpu); break;
    case PORT_UNMAP: i8088_map(&board->cpu, 0, RAM_SIZE, NULL, NULL); break;
    default: break;
    }
}

static uint8_t board_acknowledge(void *context)
{
    i8088_set_irq(&((Board *)context)->cpu, false);
    return IRQ_VECTOR;
}

static void power_on(Board *board)
{
    static const I8088Bus bus = {board_read, board_write, board_in, board_out, board_acknowledge};
    i8088_init(&board->cpu, &bus, board);
    for (uint32_t address = 0; address < I8088_MEMORY_SIZE; address += RAM_SIZE)
        i8088_map(&board->cpu, address, RAM_SIZE, board->ram, board->ram);
}

static Board *board_with(const char *source)
{
    Board *board = test_alloc(sizeof *board);
    Blob program = read_file(assemble_8086("program.bin", test_format("cpu 8086\n%s\nhlt\n", source)));
    memcpy(board->ram + CODE * 16, program.bytes, program.size);
    for (uint32_t vector = 0; vector < 256; vector++) {
        put_le32(board->ram + vector * 4, HANDLERS << 16 | vector);
        board->ram[HANDLERS * 16 + vector] = 0xF4;
    }
    power_on(board);
    i8088_jump(&board->cpu, CODE, 0);
    board->cpu.sp = STACK;
    return board;
}

static I8088 *run(Board *board)
{
    i8088_run(&board->cpu, 100000);
    CHECK(board->cpu.halted);
    return &board->cpu;
}

static uint64_t step(I8088 *cpu)
{
    uint64_t before = cpu->cycles;
    i8088_run(cpu, 1);
    return cpu->cycles - before;
}

static void check_interrupted(I8088 *cpu, unsigned vector, unsigned return_offset)
{
    CHECK_EQ(cpu->cs, HANDLERS);
    CHECK_EQ(cpu->ip - 1, vector);
    CHECK_EQ(i8088_read_word(cpu, cpu->ss, cpu->sp), return_offset);
    CHECK_EQ(cpu->flags & (I8088_IF | I8088_TF), 0);
}

TEST(i8088_starts_at_the_top_of_memory)
{
    Board *board = test_alloc(sizeof *board);
    memcpy(board->ram + RAM_SIZE - 16, "\xEA\x34\x12\x78\x56", 5);
    power_on(board);
    step(&board->cpu);
    CHECK_EQ(board->cpu.cs, 0x5678);
    CHECK_EQ(board->cpu.ip, 0x1234);
    CHECK_EQ(board->cpu.flags, I8088_FIXED_FLAGS);
}

TEST(i8088_movs_goes_both_ways_and_takes_an_override)
{
    Board *board =
        board_with("mov si,text\nmov di,4000h\nmov cx,3\ncs rep movsw\n"
                   "std\nmov si,4005h\nmov di,4007h\nmov cl,4\nrep movsb\nrep movsb\nhlt\ntext: db 'abcdef'");
    I8088 *cpu = run(board);
    CHECK_TEXT((char *)board->ram + 0x4000, "abcdcdef");
    CHECK_EQ(cpu->si, 0x4001);
    CHECK_EQ(cpu->di, 0x4003);
}

TEST(i8088_pop_cs_wait_and_lock)
{
    I8088 *cpu = run(board_with("wait\nlock inc bx\ndb 0F1h\ninc bx\nmov ax,101h\npush ax\ndb 0Fh\n"
                                "times 16 hlt\ninc bx"));
    CHECK_EQ(cpu->cs, CODE + 1);
    CHECK_EQ(cpu->bx, 3);
}

TEST(i8088_addresses_wrap)
{
    Board *board = board_with("mov word [0FFFFh],1234h\nmov ax,0FFFFh\nmov ds,ax\nmov word [4010h],5678h\n"
                              "jmp 1000h:0FFFFh");
    board->ram[0x1FFFF] = 0xBB; /* MOV BX,9ABCh, then HLT */
    memcpy(board->ram + 0x10000, "\xBC\x9A\xF4", 3);
    CHECK_EQ(run(board)->bx, 0x9ABC);
    CHECK_EQ(board->ram[0xFFFF] | board->ram[0] << 8, 0x1234);
    CHECK_EQ(get_le16(board->ram + 0x4000), 0x5678);
    CHECK_EQ(i8088_read_word(&board->cpu, 0, 0xFFFF), 0x1234);
    i8088_write_word(&board->cpu, 0x1000, 0xFFFF, 0x4321);
    CHECK_EQ(board->ram[0x1FFFF] | board->ram[0x10000] << 8, 0x4321);
}

/* Each way ends at an offset that the code just left has too, where it would find another instruction. */
TEST(i8088_code_follows_its_segment_and_the_map)
{
    static const char *const ways[] = {"jmp 101h:there",
                                       "push bx\ndb 0Fh",
                                       "db 8Eh,0CBh",
                                       "push bx\nmov ax,there\npush ax\nretf",
                                       "pushf\npush bx\nmov ax,there\npush ax\niret",
                                       "mov word [12],there\nmov [14],bx\nint3"};
    for (size_t i = 0; i < COUNT(ways); i++)
        CHECK_EQ(run(board_with(test_format("mov bx,101h\n%s\nthere: times 16 hlt\ninc dx", ways[i])))->dx,
                 1);

    Board *board = board_with("out 4,al\ninc dx");
    uint8_t *other = test_alloc(I8088_PAGE_SIZE);
    memcpy(other, (uint8_t[]){0xE6, PORT_UNMAP, 0xF4}, 3); /* OUT, and then HLT */
    i8088_map(&board->cpu, CODE * 16, I8088_PAGE_SIZE, other, other);
    CHECK_EQ(run(board)->dx, 1);

    /* The segment ends in the middle of a page. */
    board = board_with("inc dx");
    memset(board->ram + 0x11000, 0x90, 16);
    memset(board->ram + 0x11010, 0xF4, 16);
    board->ram[0x1010] = 0x42;
    board->ram[0x1011] = 0xF4;
    i8088_jump(&board->cpu, CODE + 1, 0xFFF0);
    CHECK_EQ(run(board)->dx, 1);
}

TEST(i8088_a_word_port_is_two_byte_ports)
{
    CHECK_EQ(run(board_with("mov dx,0FFFFh\nin ax,dx"))->ax, 0x00FF);
}

TEST(i8088_when_interrupts_are_taken)
{
    static const struct {
        const char *source;
        unsigned vector, return_offset;
    } cases[] = {{"sti\nnop\nout 1,al\nnop", IRQ_VECTOR, 4},
                 {"out 1,al\nnop\nsti\nnop\nnop", IRQ_VECTOR, 5},
                 {"out 1,al\nsti\nmov ss,ax\npop ds\nes nop\nnop", IRQ_VECTOR, 8},
                 {"out 1,al\nsti\nhlt", IRQ_VECTOR, 4},
                 {"out 1,al\nmov ah,2\npush ax\npopf\nnop", IRQ_VECTOR, 6},
                 {"out 1,al\nsti\ncli\nnop\nint3", 3, 6},
                 {"out 2,al\nnop", 2, 2},
                 {"mov ah,1\npush ax\npopf\nnop\nnop", 1, 5}, /* the trap flag acts an instruction later */
                 {"mov ah,1\npush ax\npopf\nmov ss,bx\nes nop\nnop", 1,
                  8}, /* and not after a segment load or a prefix */
                 {"mov ah,1\npush ax\npush bx\npush ax\npopf\npopf\nnop", 1,
                  7},                                           /* but after the POPF that clears it */
                 {"mov ah,1\npush ax\npopf\nint 40h", 1, 0x40}, /* and on entering a handler */
                 {"mov ax,-128\nmov bl,1\nidiv bl", 0, 7},
                 {"aam 0", 0, 2}};
    for (size_t n = 0; n < COUNT(cases); n++)
        check_interrupted(run(board_with(cases[n].source)), cases[n].vector, cases[n].return_offset);
}

TEST(i8088_halt_waits_for_an_enabled_interrupt)
{
    Board *board = board_with("hlt\nsti\nhlt");
    I8088 *cpu = run(board);
    i8088_set_irq(cpu, true);
    CHECK_EQ(run(board)->ip, 1);
    CHECK_EQ(cpu->cycles, 200000);
    i8088_nmi(cpu);
    check_interrupted(run(board), 2, 1);
}

TEST(i8088_an_interrupted_string_resumes_at_its_last_prefix)
{
    Board *board = board_with("sti\nmov cx,100\nmov di,4000h\ndb 2Eh\nrep movsb");
    I8088 *cpu = &board->cpu;
    board->ram[HANDLERS * 16 + IRQ_VECTOR] = 0xCF; /* IRET */
    i8088_run(cpu, 200);
    CHECK(i8088_mid_instruction(cpu));
    uint16_t done = cpu->si;
    i8088_set_irq(cpu, true);
    CHECK_EQ(step(cpu), 81);
    CHECK_EQ(i8088_read_word(cpu, 0, cpu->sp), 8);
    CHECK_EQ(run(board)->di, 0x4000 + 100);
    CHECK(memcmp(board->ram + 0x4000, board->ram + CODE * 16, done) == 0);
    CHECK(memcmp(board->ram + 0x4000 + done, board->ram + done, 100U - done) == 0);
}

TEST(i8088_times_follow_intels_tables)
{
    static const struct {
        const char *source;
        unsigned time;
    } cases[] = {{"mov ax,bx", 2},
                 {"mov al,[bx]", 8 + 5},
                 {"mov ax,[bx+si+4]", 12 + 11},
                 {"add [bp+si],ax", 24 + 8},
                 {"cmp word [1234h],5", 14 + 6},
                 {"mov al,[es:di]", 2 + 8 + 5},
                 {"push ax", 15},
                 {"pop word [bx]", 25 + 5},
                 {"call near $+3", 23},
                 {"call 0:0", 36},
                 {"retf", 26},
                 {"int 21h", 71},
                 {"jz $+2", 4},
                 {"jnz $+2", 16},
                 {"loop $+2", 17},
                 {"shl ax,cl", 8 + 4 * 3},
                 {"les si,[bx]", 24 + 5},
                 {"in ax,dx", 12},
                 {"movsw", 26},
                 {"rep movsw", 9 + 25 * 3},
                 {"rep stosb", 9 + 10 * 3}};
    for (size_t n = 0; n < COUNT(cases); n++) {
        I8088 *cpu = &board_with(cases[n].source)->cpu;
        cpu->cx = 3;
        do
            step(cpu);
        while (i8088_mid_instruction(cpu));
        if (cpu->cycles != cases[n].time)
            FAIL("%s takes %u clocks, not %u", cases[n].source, (unsigned)cpu->cycles, cases[n].time);
    }
}

TEST(i8088_traps_and_stops_end_the_run)
{
    I8088 *cpu = &board_with("db 0DFh,0FFh\nout 3,al\ndb 0DFh,0FFh")->cpu;
    CHECK_EQ(i8088_run(cpu, 1000), I8088_STOPPED);
    CHECK_EQ(cpu->cycles, 12);
    cpu->traps = true;
    CHECK_EQ(i8088_run(cpu, 1000), I8088_TRAPPED);
    CHECK_EQ(cpu->ip, 6);
    CHECK_EQ(i8088_run(cpu, 1000), I8088_BUDGET_SPENT);
}

TEST(i8088_endless_prefixes_return_and_hold_off_interrupts)
{
    Board *board = test_alloc(sizeof *board);
    memset(board->ram, 0x26, sizeof board->ram);
    power_on(board);
    step(&board->cpu);
    i8088_nmi(&board->cpu);
    i8088_run(&board->cpu, 200000);
    CHECK(board->cpu.cycles < 200100);
    CHECK_EQ(board->cpu.sp, 0);
}

/* Random code, with prefixes, strings, shadows and POPF made common. */
static void randomise(Board *board, uint64_t seed)
{
    static const uint8_t common[] = {0xF3, 0xF2, 0x26, 0xA4, 0xA7, 0xAE, 0xAB, 0xFB, 0x1F, 0x9D, 0xE6, 0xB1};
    Random random = {seed};
    random_fill(&random, board->ram, sizeof board->ram);
    for (size_t n = 0; n + 1 < sizeof board->ram; n += 1 + board->ram[n + 1] % 4)
        board->ram[n] = common[board->ram[n] % sizeof common];
    board->trace = 0;
    power_on(board);
}

static Snapshot run_to(Board *board, uint64_t end, Random *slicer)
{
    I8088 *cpu = &board->cpu;
    while (cpu->cycles < end) {
        uint32_t left = (uint32_t)(end - cpu->cycles);
        i8088_run(cpu, slicer ? 1 + random_below(slicer, left < 40 ? left : 40) : left);
    }
    Snapshot snapshot = {0};
    i8088_state(cpu, snapshot_save, &snapshot);
    return snapshot;
}

TEST(i8088_slicing_mapping_and_reloading_change_nothing)
{
    enum { SEEDS = 25, ROUNDS = 60, ROUND_TIME = 1500 };
    Board *whole = test_alloc(sizeof *whole), *sliced = test_alloc(sizeof *sliced);
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        Random random = {seed};
        randomise(whole, seed);
        randomise(sliced, seed);
        for (uint64_t end = ROUND_TIME; end <= (uint64_t)ROUNDS * ROUND_TIME; end += ROUND_TIME) {
            Snapshot wanted = run_to(whole, end, NULL), found = run_to(sliced, end, &random);
            snapshot_compare(&found, &wanted, seed);
            power_on(sliced);
            found.count = 0;
            i8088_state(&sliced->cpu, snapshot_load, &found);
            i8088_map(&sliced->cpu, random_below(&random, 8) * RAM_SIZE, 4 * RAM_SIZE, NULL, NULL);
            if (whole->cpu.halted || random_below(&random, 2)) {
                uint16_t place = (uint16_t)random_below(&random, 0x10000);
                i8088_jump(&whole->cpu, place, place);
                i8088_jump(&sliced->cpu, place, place);
            }
        }
        CHECK_EQ(sliced->trace, whole->trace);
        CHECK(memcmp(sliced->ram, whole->ram, sizeof whole->ram) == 0);
    }
}
