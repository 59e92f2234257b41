/* tools/convert-vectors, on made-up cases in the published layouts. */
#include "tests/support/files.h"
#include "tests/support/test.h"

/* Writes JSON that is given with ' for ". */
static void write_json(const char *path, const char *json)
{
    char *text = test_format("%s", json);
    for (char *quote = text; (quote = strchr(quote, '\'')) != NULL;)
        *quote = '"';
    write_text(path, text);
}

static const char *converted(const char *processor, const char *options)
{
    run_command("'%s' %s v1 out %s", project_path("tools/convert-vectors"), processor, options);
    return (const char *)run_command("gzip -dc out/%s.txt.gz", processor).bytes;
}

static const char *refusal(void)
{
    return (const char *)run_command("! '%s' z80 v1 out", project_path("tools/convert-vectors")).bytes;
}

#define Z80_JSON                                                                                             \
    "'sp':2,'a':3,'b':5,'c':6,'d':7,'e':8,'f':4,'h':9,'l':10,'i':11,'r':12,'ei':23,'wz':19,'ix':13,"         \
    "'iy':14,'af_':15,'bc_':16,'de_':17,'hl_':18,'im':20,'p':24,'q':25,'iff1':21,'iff2':22"
#define Z80_TEXT "2 3 4 5 6 7 8 9 a b c d e f 10 11 12 13 14 15 16 17 18 19"

TEST(vectors_of_the_z80_are_converted)
{
    const char *states = "'initial':{'pc':256," Z80_JSON ",'ram':[[256,211],[257,16]]},"
                         "'final':{'pc':258," Z80_JSON ",'ram':[[256,211]]},'cycles':[[],[],[]]";
    const char *fields = "100 " Z80_TEXT " | 100:d3 101:10 | 102 " Z80_TEXT " | 100:d3";
    write_json(
        "v1/d3.json",
        test_format("[{'name':'D3 0000',%s,'ports':[[784,3,'w']]},{'name':'D3 0001',%s}]", states, states));
    const char *first = test_format("D3_0000 | %s | w:310:3 | 3\n", fields);
    CHECK_TEXT(converted("z80", ""), test_format("%sD3_0001 | %s |  | 3\n", first, fields));
    CHECK_TEXT(converted("z80", "--cases 1"), first);
}

TEST(vectors_of_the_8086_are_converted)
{
    static const char *const forms[][2] = {
        {"00", "ffff | normal"}, {"C6", "ffff | normal"}, {"F6.1", "ffef | alias"}};
    write_json("v1/metadata.json",
               "{'opcodes':{'00':{'status':'normal'},'C6':{'reg':{'0':{'status':'normal'}}},"
               "'F6':{'reg':{'1':{'status':'alias','flags-mask':65519}}}}}");
    const char *wanted = "";
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        write_json(
            test_format("v1/%s.json", forms[i][0]),
            "[{'initial':{'regs':{'flags':14,'ax':1,'bx':2,'cx':3,'dx':4,'cs':5,'ss':6,'ds':7,'es':8,'sp':9,"
            "'bp':10,'si':11,'di':12,'ip':13},'ram':[[93,246],[32,1]]},"
            "'final':{'regs':{'ip':16},'ram':[[32,2],[33,3]]}}]");
        run_command("gzip v1/%s.json", forms[i][0]);
        wanted =
            test_format("%s%s_0 | 1 2 3 4 5 6 7 8 9 a b c d e | 5d:f6 20:1 | 1 2 3 4 5 6 7 8 9 a b c 10 e | "
                        "5d:f6 20:2 21:3 | %s\n",
                        wanted, forms[i][0], forms[i][1]);
    }
    CHECK_TEXT(converted("i8086", ""), wanted);
}

TEST(vectors_that_are_absent_or_damaged_leave_the_old_file)
{
    write_text("out/z80.txt.gz", "old");
    CHECK(strstr(refusal(), "v1 holds no .json"));
    write_json("v1/00.json", "[{'name':'00 0000'}]");
    CHECK(strstr(refusal(), "00.json is not a file of z80 vectors"));
    CHECK_TEXT((const char *)run_command("cat out/*").bytes, "old");
}
