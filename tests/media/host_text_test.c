/* Text files from the host, and the names that loose files get. */
#include "core/media/file_drive/host_text.h"
#include "tests/media/archivers.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

static void expect_converted(Reader given, Reader wanted)
{
    Buffer bytes = {0};
    buffer_add(&bytes, given.at, given.left);
    bool changed = host_text_convert(&bytes, given.left && *given.at == '1');
    if (bytes.size != wanted.left || memcmp(bytes.bytes, wanted.at, wanted.left) != 0)
        FAIL("\"%s\" became \"%.*s\"", given.at, (int)bytes.size, bytes.bytes);
    CHECK_EQ(changed, given.left != wanted.left || memcmp(given.at, wanted.at, given.left) != 0);
    buffer_free(&bytes);
}

#define CONVERTS(given, wanted) expect_converted(TEXT_READER(given), TEXT_READER(wanted))
#define STAYS(given) CONVERTS(given, given)

TEST(media_text_gets_the_line_ends_of_cpm)
{
    CONVERTS("a\n\nb\n", "a\r\n\r\nb\r\n");
    CONVERTS("10 A\n20 B", "10 A\r\n20 B\r\n"); /* a listing */
    CONVERTS("a\rb\r", "a\r\nb\r\n");
    CONVERTS("a\r\nb\n\r\nc\n", "a\r\nb\r\n\r\nc\r\n");
    CONVERTS("a\nb\x1A\x1A", "a\r\nb\x1A\x1A");
    CONVERTS("caf\xE9\n", "caf\xE9\r\n");
    CONVERTS("\xEF\xBB\xBFx\r\n", "x\r\n");
    CONVERTS("\xEF\xBB\xBFx\ny\nz\n", "x\r\ny\r\nz\r\n");
    CONVERTS("\xEF\xBB\xBF", "");
    CONVERTS("\xFF\xFEx\0\n\0", "x\r\n");
    CONVERTS("\xFE\xFF\0x\0\r\0\n", "x\r\n");
}

TEST(media_text_of_cpm_and_binary_data_stay)
{
    STAYS("");
    STAYS("a\r\nb");
    STAYS("10 IF A\n\r THEN B\r\n");
    STAYS("bold\rbold\r\n");
    STAYS("a\nb\r\n\x1A\n\n");
    STAYS("a\n\0b\n");
    STAYS("\xFF\x41\n\x41 a tokenised listing, or a protected one\n");
    STAYS("Th\xE5 wor\xE4 end\xF3 o\xE6 WordSta\xF2\x8D\n");
    STAYS("\xFF\xFEx\0\n\0\0\0y\0");
    Random random = {5};
    for (uint32_t round = 0; round < 2000; round++) {
        uint8_t bytes[129] = {0};
        random_fill(&random, bytes, 128);
        for (size_t i = 0; i < 128; i++)
            bytes[i] = bytes[i] == END_OF_TEXT ? '\n' : bytes[i];
        expect_converted((Reader){bytes, 128}, (Reader){bytes, 128});
    }
}

static void expect_typed(const char *name, bool has_cr)
{
    rig_command(test_format("TYPE %s", name), "two");
    RIG_CHECK(rig_shows(has_cr ? "one\ntwo" : "one\n   two"));
    rig_restart();
    rig_wait("A>");
}

TEST(media_text_is_converted_by_its_type_and_origin_unless_turned_off)
{
    write_text("work/a.asm", "one\ntwo\n");
    write_text("work/a.dat", "one\ntwo\n");
    rig_start(rig_program("work/a.com", "ret"), NULL);
    rig_wait("A>A");
    expect_typed("A.ASM", true);
    expect_typed("A.DAT", false);
    rig_start("work/a.com", "convert_text=disabled");
    rig_wait("A>A");
    expect_typed("A.ASM", false);
    CHECK_TEXT((char *)read_file("work/a.asm").bytes, "one\ntwo\n");
    CHECK(!find_save(RIG_SAVES, "A.ASM"));

    Buffer library = {0};
    build_lbr((Stored[]){{"A.ASM", TEXT_READER("one\ntwo\n"), 0, 0}, {0}}, &library);
    rig_start(write_file("a.lbr", library.bytes, library.size), NULL);
    buffer_free(&library);
    rig_wait("A>");
    expect_typed("A.ASM", false);
}

TEST(media_names_keep_what_the_bdos_accepts)
{
    static const char *const names[][2] = {{"my_data.dat", "MY_DATA.DAT"},
                                           {"[a,b]=c;.<_>", "[A,B]=C;.<_>"},
                                           {"d/a b?*.c.d", "AB---C.D"},
                                           {"my_b\xC3\xBCro.text", "MY_B-RO.TEX"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        FileName name;
        CHECK_EQ(name_make_legal(names[i][0], &name), i < 2);
        CHECK_TEXT(name_for_people(&name).text, names[i][1]);
    }
}

TEST(media_names_with_an_underscore_can_be_typed)
{
    Blob program = read_file(rig_program("p.com", " ld hl,5dh\n ld a,0\n ld (68h),a\n jp puts"));
    write_zip("a.zip", (TestFile[]){{"my_prog.com", program.bytes, program.size, 0},
                                    {.name = "my_data.txt", .bytes = "Underscore"},
                                    {.name = "x=y.txt", .bytes = "Equals"},
                                    {.name = "a_b.txt", .bytes = "Not this"},
                                    {.name = "a-b.txt", .bytes = "Hyphen"},
                                    {0}});
    rig_start("a.zip", NULL);
    rig_wait("A>");
    rig_command("TYPE MY_DATA.TXT", "Underscore");
    rig_command("TYPE MY-DATA.TXT", "Underscore");
    rig_command("TYPE X-Y.TXT", "Equals");
    rig_command("TYPE A-B.TXT", "Hyphen");
    rig_command("MY_PROG MY_DATA.BAK", "MY_DATA BAK");
    rig_command("MY-PROG NO_SUCH.TXT", "\nNO\n");
    rig_command("REN NEW.TXT_A-B.TXT", "A>");
    rig_command("TYPE NEW.TXT", "Hyphen");
    rig_start("a.zip#my_prog.com", NULL);
    rig_wait("A>MY_PROG");
    RIG_CHECK(!rig_shows("?"));
}
