/* The Vector 4 as a whole: its keys, its DEMO, its states, and hostile guests. */
#include "core/bytes.h"
#include "tests/vector4/guest.h"

TEST(vector4_a_reassigned_function_key_runs_a_command)
{
    guest_run_cmd("mov cl,9\nmov dx,text\nint 224\nmov si,4\nreply: mov cl,6\nmov dl,0FFh\nint 224\ndec "
                  "si\njnz reply\nretf\n"
                  "text: db 9Bh,'[193\"DIR',13,'\"p$'",
                  "");
    rig_run(30);
    rig_press(KEY_F1, 0);
    rig_wait("A>DIR\nA: T        CMD");
}

TEST(vector4_the_status_line_shows_the_time_of_day)
{
    guest_run_cmd("mov cl,9\nmov dx,text\nint 224\nretf\ntext: db 27,'[1\"Status\"o$'", "");
    rig_expect_at(24, 0, "Status");
    rig_type("TOD 05/20/83 23:59:50\r ");
    rig_expect_at(24, 70, "00:00:01");
}

TEST(vector4_the_screen_fills_at_a_real_pace)
{
    guest_run_cmd("mov cl,1\nint 224\nmov si,1600\nnext: mov al,'x'\ncall putc\ndec si\njnz next\nmov "
                  "al,'!'\ncall putc\nretf",
                  "");
    rig_run(30);
    rig_type(" ");
    rig_run(15);
    RIG_CHECK(rig_shows("xxx") && !rig_shows("!"));
    rig_wait_frames("!", 45);
}

TEST(vector4_demo_shows_each_mode_and_cleans_up)
{
    rig_start(NULL, "machine=vector4");
    rig_wait("A>");
    rig_command("DEMO", "Graphics come next");
    RIG_CHECK(rig_shows("these three words came later"));
    for (int scene = 0; scene < 3; scene++) {
        uint64_t before = rig_digest();
        rig_type(" ");
        rig_run(20);
        CHECK(rig_digest() != before && !rig_shows("A>") && rig_lit(0, 0, 640, 312) > 20000);
        CHECK(rig_loudness());
    }
    rig_type(" ");
    rig_wait("A>");
    CHECK_TEXT(rig_row(24), "");
    rig_loudness();
    rig_run(5);
    CHECK(!rig_loudness());
}

/* Under RUN8 it writes a file and reads it back, with an escape sequence for each record. */
static void start_busy_program(void)
{
    Blob program = guest_com(
        " ld c,22\n ld de,5Ch\n call 5\n ld b,40\n"
        "next: push bc\n ld hl,text\n call puts\n ld c,21\n ld de,5Ch\n call 5\n pop bc\n djnz next\n"
        " ld c,16\n ld de,5Ch\n call 5\n ret\n"
        "text: db 27,'[3\"status\"o',27,'[7m*',27,'[m',27,'[2b',0\n");
    guest_start((TestFile[]){{"T.COM", program.bytes, program.size, 0}, {0}}, "");
    rig_type("T NEW\r");
}

TEST(vector4_states_replay_from_any_frame)
{
    enum { FRAMES = 30 };
    Blob states[FRAMES];
    start_busy_program();
    for (int frame = 0; frame < FRAMES; frame++) {
        states[frame] = rig_save();
        rig_run(1);
    }
    RIG_CHECK(rig_shows("***\nA>"));
    Blob last = rig_save();
    uint64_t picture = rig_digest();
    for (uint32_t frame = 0; frame < FRAMES; frame += 3) {
        rig_restart();
        rig_load(states[frame]);
        rig_run(FRAMES - frame);
        CHECK(rig_digest() == picture);
        CHECK(!memcmp(rig_save().bytes, last.bytes, last.size));
    }
}

static size_t find_ram(Blob state)
{
    size_t at = 0;
    while (at + 0x4000 < state.size && memcmp(state.bytes + at, rig_ram(NULL), 0x4000) != 0)
        at++;
    return at;
}

TEST(vector4_mutated_states_are_refused_or_harmless)
{
    enum { AROUND_RAM = 7000 };
    Random random = {4};
    start_busy_program();
    rig_run(5);
    Blob good = rig_save(), bad = rig_save();
    size_t ram_size = 0, ram_at = find_ram(good);
    rig_ram(&ram_size);
    int refused = 0;
    for (int round = 0; round < 300; round++) {
        memcpy(bad.bytes, good.bytes, good.size);
        for (int i = 0; i < 4; i++) {
            size_t at = i ? ram_at + ram_size + random_below(&random, AROUND_RAM)
                          : ram_at - 1 - random_below(&random, 700);
            bad.bytes[at % bad.size] = (uint8_t)random_below(&random, round % 2 ? 256 : 2);
        }
        rig_reseal(bad);
        refused += !rig_try_load(bad);
        rig_run(2);
    }
    CHECK(refused > 0 && refused < 300);
    rig_load(good);
    rig_wait("***\nA>");
}

TEST(vector4_random_programs_do_no_harm)
{
    Random random = {8};
    for (int round = 0; round < 12; round++) {
        uint8_t program[128 + 4096] = {1, 0, 1, 0, 0, 0, 1};
        random_fill(&random, program + 128, sizeof program - 128);
        /* Left to chance, few would reach a port or the BDOS. */
        for (size_t at = 384; at + 8 < sizeof program; at += 8 + random_below(&random, 8)) {
            uint8_t port = program[at] % 32;
            memcpy(program + at,
                   round % 2 ? (uint8_t[]){0xE6, port, 0xCD, 0xE0} : (uint8_t[]){0xD3, port, 0xCD, 5, 0},
                   round % 2 ? 4 : 5);
        }
        guest_start((TestFile[]){{round % 2 ? "T.CMD" : "T.COM", program, sizeof program, 0}, {0}}, "");
        rig_type("T\r");
        rig_run(20);
        rig_load(rig_save());
        rig_reset();
        rig_wait("Warmboot");
    }
}

TEST(vector4_run8_survives_random_calls)
{
    Random random = {3};
    remote_start(NULL, "speed=2x");
    remote_bdos(45, 0xFF);
    Blob start = rig_save();
    for (int round = 0; round < 300; round++) {
        uint32_t function = round % 2 ? 13 + random_below(&random, 36) : 217 + random_below(&random, 39);
        random_fill(&random, remote_memory(0x1000), 64);
        *remote_memory(0x1000) &= 1;
        remote_begin((uint8_t)function, (uint16_t)(round % 4 ? 0x1000 : random_below(&random, 0x10000)));
        if (!remote_returned())
            rig_load(start);
    }
    rig_load(start);
    CHECK_EQ(remote_bdos(12, 0).a, 0x25);
}

TEST(vector4_insert_line_pushes_down_for_a_vt100_program_alone)
{
    RIG_PRINT("machine=vector4", "\x1b[2J\x1bH\x1bJ\x1b[5Hline\x1b[L");
    rig_expect_at(3, 0, "line");
    RIG_PRINT("machine=vector4", "\x1b[2J\x1b[5H\x1b[1mline\x1b[L");
    rig_expect_at(5, 0, "line");
}
