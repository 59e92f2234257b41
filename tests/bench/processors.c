/* How fast programs run through the whole core, at 256x with the picture on. */
#include "tests/bench/bench.h"
#include "tests/bench/dosbox.h"

#include <z80ex/z80ex.h>

/* The best of several passes stands, as noise only ever adds time. */
enum { PASSES = 3, OKS = 5, MAX_FRAMES = 100000 };

static const char ok[] = "  OK";

/* --- The peer: libz80ex on flat memory, with a BDOS that only counts --- */

typedef struct Peer {
    uint8_t memory[0x10000];
    uint32_t oks;
} Peer;

static Z80EX_BYTE peer_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_fetch, void *peer)
{
    (void)cpu, (void)is_fetch;
    return ((Peer *)peer)->memory[address];
}

static void peer_write(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *peer)
{
    (void)cpu;
    ((Peer *)peer)->memory[address] = value;
}

static Z80EX_BYTE peer_bdos(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context)
{
    enum { PRINT_STRING = 9 };
    (void)port;
    Peer *peer = context;
    peer->oks += (uint8_t)z80ex_get_reg(cpu, regBC) == PRINT_STRING &&
                 memcmp(peer->memory + z80ex_get_reg(cpu, regDE), ok, strlen(ok)) == 0;
    return 0;
}

static double time_peer(const TestFile *program, uint64_t *t_states)
{
    enum { ENTRY = 5, ORIGIN = 0x100, BDOS = 0xE000 };
    Peer *peer = test_alloc(sizeof *peer);
    memcpy(peer->memory + ORIGIN, program->bytes, program->size);
    memcpy(peer->memory + ENTRY, (uint8_t[]){0xC3, 0, BDOS >> 8}, 3); /* jp bdos */
    memcpy(peer->memory + BDOS, (uint8_t[]){0xDB, 0, 0xC9}, 3);       /* in a,(0) / ret */
    Z80EX_CONTEXT *cpu =
        z80ex_create(peer_read, peer, peer_write, peer, peer_bdos, peer, NULL, NULL, NULL, NULL);
    z80ex_set_reg(cpu, regPC, ORIGIN);
    uint64_t count = 0;
    double start = cpu_seconds();
    while (peer->oks < OKS)
        count += (uint64_t)z80ex_step(cpu);
    double seconds = cpu_seconds() - start;
    z80ex_destroy(cpu);
    *t_states = count;
    return seconds;
}

/* --- The core --- */

static uint32_t oks_shown(void)
{
    char screen[FRONTEND_TEXT_SIZE];
    uint32_t count = 0;
    for (const char *at = frontend_text(rig_frontend(), screen); (at = strstr(at, ok)); at++)
        count++;
    return count;
}

static double time_core(const Setup *setup, const TestFile *program, uint32_t *frames)
{
    setup_start(setup, (TestFile[]){*program, {0}});
    rig_type("WORK");
    rig_set("speed=256x");
    tap('\r');
    double start = cpu_seconds();
    for (*frames = 0; oks_shown() < OKS; ++*frames) {
        RIG_CHECK(*frames < MAX_FRAMES && !rig_shows("ERROR"));
        rig_run(1);
    }
    return cpu_seconds() - start;
}

static double best(double so_far, double seconds)
{
    return so_far > 0 && so_far < seconds ? so_far : seconds;
}

TEST(bench_z80)
{
    const char *zexdoc = optional_media("cpm80/zexdoc.com");
    TestFile program = bench_program("WORK", "work_z80.asm", false);
    if (zexdoc) {
        Blob file = read_file(zexdoc);
        program = (TestFile){program.name, file.bytes, file.size, 0};
    }
    const Setup *setups = bench_setups();
    double peer = 0, times[MAX_SETUPS] = {0};
    uint64_t t_states = 0;
    uint32_t frames = 0;
    for (uint32_t pass = 0; pass < PASSES; pass++) {
        peer = best(peer, time_peer(&program, &t_states));
        for (size_t i = 0; setups[i].machine; i++)
            if (!setups[i].on_8088)
                times[i] = best(times[i], time_core(&setups[i], &program, &frames));
    }
    begin_table(test_format("%s to its fifth OK: %.0f million T-states, for which libz80ex takes %.2f s",
                            zexdoc ? "zexdoc" : "work_z80.asm", (double)t_states / 1e6, peer));
    print_figure(test_format("%s: times as fast", setup_name(setups)), peer / times[0], AT_LEAST, 3.8);
    for (size_t i = 1; setups[i].machine; i++)
        if (!setups[i].on_8088)
            print_figure(test_format("%s: time against that", setup_name(&setups[i])), times[i] / times[0],
                         AT_MOST, 1.2);
    end_table();
}

TEST(bench_i8088)
{
    static const char source[] = "work_8088.asm", output[] = "  OK\r\n  OK\r\n  OK\r\n  OK\r\n  OK\r\n";
    TestFile program = bench_program("WORK", source, true);
    for (const Setup *setup = bench_setups(); setup->machine; setup++) {
        if (!setup->on_8088)
            continue;
        double seconds = 0, normal = 0, simple = 0;
        uint32_t frames = 0;
        for (uint32_t pass = 0; pass < PASSES; pass++) {
            seconds = best(seconds, time_core(setup, &program, &frames));
            normal = best(normal, time_dosbox(source, "normal", output));
            simple = best(simple, time_dosbox(source, "simple", output));
        }
        begin_table(
            test_format("%s on %s, which takes %.2f s: times as fast", source, setup_name(setup), seconds));
        print_figure("as the real machine", (double)frames * MACHINE_MAX_SPEED / FRAMES_PER_SECOND / seconds,
                     AT_LEAST, 300);
        print_figure("as DOSBox's normal core", normal / seconds, AT_LEAST, 1.5);
        print_figure("as DOSBox's simple core", simple / seconds, AT_LEAST, 1.2);
    }
    end_table();
}
