/* TIME, MAKE and DEMO, and real software on the native terminal. */
#include "core/base/bytes.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

#define ELZET "machine=elzet80 terminal=native"

static void start_with(const TestFile *files)
{
    rig_start(files ? write_zip("files.zip", files) : NULL, ELZET);
    rig_wait("A>");
}

TEST(elzet80_time_asks_until_the_form_is_right)
{
    start_with(NULL);
    rig_command("time", "Date");
    rig_command("10.9.82", "10.9.82\nDate");
    rig_command("29/2/82", "29/2/82\nDate");
    rig_command("10/09/82", "10/09/82\nTime");
    rig_command("24:00", "24:00\nTime");
    rig_command("9:52", "09:52  10/09/82");
    CHECK(memcmp(rig_ram(NULL) + 0xFEFB, "\x34\x09\x0A\x09\x52", 5) == 0);
    rig_command("time\r\r1:02", "01:02  10/09/82");
    rig_command("time 29/2/1984 23:05", "23:05  29/02/84");
}

TEST(elzet80_make_nests_and_keeps_empty_lines)
{
    start_with((TestFile[]){{"OUTER.SUB", "type $1.txt\r\nmake inner $2\r\n\r\ntype $1.txt\r\n\x1A", 0, 0},
                            {"INNER.SUB", "type $1.txt\r\nmake /type c.txt\r\n\x1A", 0, 0},
                            {"A.TXT", "alpha\x1A", 0, 0},
                            {"B.TXT", "beta\x1A", 0, 0},
                            {"C.TXT", "gamma\x1A", 0, 0},
                            {0}});
    rig_command("make outer a b", "gamma\nA>\nA>TYPE A.TXT\nalpha\nA>\n");
    RIG_CHECK(rig_shows("alpha\nA>MAKE INNER B") && rig_shows("A>TYPE B.TXT\nbeta"));
    rig_command("dir $$$.sub", "NO FILE");
}

TEST(elzet80_make_takes_typed_lines_and_a_command_line)
{
    start_with((TestFile[]){{"A.TXT", "alpha\x1A", 0, 0}, {0}});
    rig_command("make\rren b.txt=a.txt\r \rtype b.txt\r", "A>REN B.TXT=A.TXT\nA>\nA>TYPE B.TXT\nalpha");
    rig_command("make /ren c.txt=b.txt;;type c.txt", "A>REN C.TXT=B.TXT\nA>\nA>TYPE C.TXT\nalpha");
    rig_command("make none", "No such .SUB file");
}

TEST(elzet80_make_stops_a_batch_that_grows_without_end)
{
    start_with((TestFile[]){
        {"LOOP.SUB", "make loop\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\x1A", 0, 0}, {0}});
    rig_command("make loop", "127 lines at most");
    rig_command("dir $$$.sub", "NO FILE");
}

TEST(elzet80_demo_ends_with_its_windows_in_place)
{
    start_with(NULL);
    rig_command("demo", "Line 20");
    rig_wait("A>");
    rig_expect_at(2, 41, "Line 15");
    rig_expect_at(19, 2, "invisible: [      ]");
    CHECK(rig_loudness());
}

MEDIA_TEST(elzet80_runs_bbc_basic)
{
    rig_start(media_path("cpm80/bbcbasic/BBCBASIC.COM"), ELZET);
    rig_wait("BBC BASIC");
    rig_type("CLS:PRINT TAB(30,12);6*7\r");
    rig_expect_at(12, 30, "42");
    RIG_CHECK(!rig_shows("BBC BASIC"));
}

MEDIA_TEST(elzet80_runs_wordstar)
{
    rig_start(media_path("formats/kaypro2-wordstar.img"), ELZET);
    rig_wait("A>");
    rig_command("ws", "O P E N I N G");
    rig_type("d");
    rig_wait("Name of file to edit");
    rig_command("new.txt", "M A I N");
    rig_run(300);
    rig_type("Guten Tag\x13\x13\x13\x13\x13r");
    rig_wait("Gutern Tag");
    rig_type("\vx");
    rig_wait("A>");
    rig_command("type new.txt", "new.txt\nGutern Tag");
}
