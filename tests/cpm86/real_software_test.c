/* Digital Research's and Microsoft's own programs. */
#include "tests/cpm86/board.h"

#include "core/base/bytes.h"
#include "core/cpm/cpm86/time_of_day.h"

/* "base/pip" becomes PIP.CMD. */
static TestFile real(const char *path)
{
    Blob file = read_file(media_path(test_format("cpm86/%s.cmd", path)));
    char *name = test_format("%s.CMD", strchr(path, '/') + 1);
    for (char *at = name; *at; at++)
        *at = (char)ascii_upper((uint8_t)*at);
    return (TestFile){name, file.bytes, file.size, 0};
}

static const TestFile hello_source = {"HI.A86",
                                      " CSEG\r\n MOV CL,9\r\n MOV DX,OFFSET M\r\n INT 224\r\n MOV "
                                      "BP,1234H\r\n MOV CL,0\r\n MOV DL,0\r\n INT 224\r\n"
                                      " DSEG\r\n ORG 100H\r\nM DB 'Built here$'\r\n END\r\n",
                                      0, 0};

MEDIA_TEST(cpm86_asm86_gencmd_and_ddt86)
{
    Board *board = board_start(
        (TestFile[]){real("base/asm86"), real("base/gencmd"), real("base/ddt86"), hello_source, {0}});
    board_expect(board, "asm86 hi\r", "NUMBER OF ERRORS:   0");
    board_expect(board, "gencmd hi\r", "RECORDS WRITTEN");
    board_expect(board, "hi\r", "\nBuilt here\nA>");
    board_expect(board, "ddt86 hi\r", "START");
    board_expect(board, "t2\r", "MOV    DX,0100");
    board_expect(board, "t\r", "Built here");
    board_expect(board, "g,a\r", ":000A");
    board_expect(board, "x\r", " 1234 ");
    board_expect(board, "rhi.cmd\r", "START");
    board_expect(board, "wcopy.cmd\r\3copy\r", "\nBuilt here\nA>");
}

MEDIA_TEST(cpm86_rasm86_link86_and_sid86)
{
    Board *board = board_start(
        (TestFile[]){real("dev/rasm86"), real("dev/link86"), real("dev/sid86"), hello_source, {0}});
    board_expect(board, "rasm86 hi\r", "NUMBER OF ERRORS:   0");
    board_expect(board, "link86 hi\rhi\r", "\nBuilt here\nA>");
    board_expect(board, "sid86 hi\rt\r", "MOV    CL,09");
    board_expect(board, "g\r", "Built here");
}

MEDIA_TEST(cpm86_pip_stat_and_ed)
{
    TestFile big = real("dev/pbasic");
    Board *board = board_start((TestFile[]){real("base/pip"), real("base/stat"), real("base/ed"), big, {0}});
    board_type(board, "pip b:=pbasic.cmd[v]\r");
    Blob copy = volume_file(&board->drives.letters[1], 0, big.name);
    CHECK(copy.size == big.size && memcmp(copy.bytes, big.bytes, big.size) == 0);
    board_expect(board, "stat b:*.*\r", "428    54k");
    board_expect(board, "stat b:dsk:\r", "394: Kilobyte Drive  Capacity");
    board_expect(board, "stat b:=ro\rstat\r", "B: RO");
    board_expect(board, "\3ed new.txt\r", "NEW FILE");
    board_expect(board,
                 "i\rone line\r\x1A"
                 "e\rtype new.txt\r",
                 "type new.txt\none line\n");
    board_type(board, "pip lst:=new.txt[u]\r");
    CHECK_TEXT(board->printer.text, "ONE LINE\n");
    board_expect(board, "stat pip.cmd sys\ruser 2\rpip con:=new.txt[g0]\r", "one line");
}

MEDIA_TEST(cpm86_submit_and_tod)
{
    Board *board = board_start((TestFile[]){real("base/submit"),
                                            real("base/tod"),
                                            real("base/pip"),
                                            {"JOB.SUB", "; copy\r\nA:PIP B:$1=A:JOB.SUB\r\nDIR B:\r\n", 0, 0},
                                            {0}});
    board_expect(board, "submit job one\r", "A>DIR B:\nB: ONE");
    board_expect(board, "b:\ra:submit a:job two\r", ": TWO");
    board_expect(board, "a:tod\r", "12/31/83");
    board_type(board, "a:tod 03/04/85 05:06:07\r ");
    CHECK_EQ(cpm86_time(&board->system).year, 1985);
}

MEDIA_TEST(cpm86_mbasic86)
{
    Board *board = board_start((TestFile[]){real("dev/mbasic86"), {0}});
    board_expect(board, "mbasic86\r", "Bytes free");
    board_expect(board, "10 for i=1 to 100:s=s+sqr(i):next:print int(s)\rsave \"SUM\"\rnew\rrun \"SUM\"\r",
                 " 671 ");
    board_expect(board, "system\rdir\r", "SUM      BAS");
}

MEDIA_TEST(cpm86_cbasic)
{
    const char *source = "FOR I%=1 TO 10\r\nS=S+I%*1.5\r\nNEXT I%\r\nPRINT \"SUM\";S\r\nEND\r\n";
    Board *board =
        board_start((TestFile[]){real("dev/cbas86"), real("dev/crun86"), {"SUM.BAS", source, 0, 0}, {0}});
    board_expect(board, "cbas86 sum\r", "NO ERRORS DETECTED");
    board_expect(board, "crun86 sum\r", "SUM 82.5");
}

MEDIA_TEST(cpm86_personal_basic)
{
    Board *board = board_start((TestFile[]){real("dev/pbasic"), {0}});
    board_expect(board, "pbasic\r", "Ok");
    board_expect(board, "10 print 355/113\rsave PI\rnew\rold PI\rrun\r", "3.14159");
    board_expect(board, "system\rdir\r", "PI       BAS");
}
