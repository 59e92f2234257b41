/* The Vector 4 as a whole: its keys, its DEMO, its states, and hostile guests. */
#include "core/base/bytes.h"
#include "tests/support/replay.h"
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

/* Under RUN8 it writes a file, with an escape sequence for each record. */
TEST(vector4_states_replay_from_any_frame)
{
    Blob program = guest_com(
        " ld c,22\n ld de,5Ch\n call 5\n ld b,40\n"
        "next: push bc\n ld hl,text\n call puts\n ld c,21\n ld de,5Ch\n call 5\n pop bc\n djnz next\n"
        " ld c,16\n ld de,5Ch\n call 5\n ret\n"
        "text: db 27,'[3\"status\"o',27,'[7m*',27,'[m',27,'[2b',0\n");
    guest_start((TestFile[]){{"T.COM", program.bytes, program.size, 0}, {0}}, "");
    rig_type("T NEW\r");
    check_replays_from(10, 3, 30);
    RIG_CHECK(rig_shows("***\nA>"));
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
