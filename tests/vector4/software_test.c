/* Real 8-bit and 16-bit programs, side by side on one disk. */
#include "machines/p2000c/formats.h"
#include "tests/vector4/guest.h"

static TestFile file_from(const char *image, const DiskFormat *format, const char *name)
{
    Volume volume = read_image(media_path(image), format);
    Blob file = volume_file(&volume, 0, name);
    CHECK(file.bytes);
    return (TestFile){name, file.bytes, file.size, 0};
}

static TestFile media_file(const char *path, const char *name)
{
    Blob file = read_file(media_path(path));
    return (TestFile){name, file.bytes, file.size, 0};
}

MEDIA_TEST(vector4_mbasic_shares_files_with_basic_86)
{
    guest_start((TestFile[]){file_from("p2000c/mbasic.img", &p2c_format_640k, "MBASIC.COM"),
                             media_file("cpm86/dev/mbasic86.cmd", "BASIC86.CMD"),
                             {0}},
                "speed=4x vector4_run8_list=printer");
    rig_command("RUN8 MBASIC", "Ok");
    rig_type("10 OPEN \"O\",1,\"N\":PRINT#1,6*7:CLOSE\rSAVE \"P\",A\r");
    rig_command("LPRINT 5*5:SYSTEM", "\nA>\n");
    rig_command("BASIC86 P", "BASIC-86");
    rig_run(120);
    rig_command("SYSTEM", "\nA>\n");
    rig_command("MBASIC", "Ok\n\n");
    rig_command("OPEN \"I\",1,\"N\":INPUT#1,N:PRINT N*101", "4242");
    CHECK(strstr(rig_printed(), "25"));
}

MEDIA_TEST(vector4_both_pips_and_stat_share_files)
{
    guest_start((TestFile[]){file_from("formats/ibm3740.dsk", &format_ibm_3740, "PIP.COM"),
                             file_from("formats/ibm3740.dsk", &format_ibm_3740, "STAT.COM"),
                             media_file("cpm86/base/pip.cmd", "PIP.CMD"),
                             {"ONE", "eight and sixteen\r\n\x1a", 0, 0},
                             {0}},
                "speed=4x");
    rig_command("RUN8 PIP TWO=ONE[U]", "[U]\n\nA>");
    rig_command("PIP THREE=ONE,TWO", "TWO\n\nA>");
    rig_command("RUN8 PIP CON:=THREE", "eight and sixteen\nEIGHT AND SIXTEEN");
    rig_command("STAT", "A: R/W, Space: 5");
    rig_command("STAT DSK:", "600: Kilobyte Drive  Capacity");
}

MEDIA_TEST(vector4_a_driver_built_with_asm86_and_gencmd_prints)
{
    static const char source[] =
        " CSEG\r\n ORG 0\r\n JMP OK\r\n JMP OK\r\n JMP PUT\r\n JMP OK\r\n RB 12\r\n DB 'Shifting driver "
        "'\r\n RB 7\r\n"
        "PUT: MOV AL,BL\r\n INC AL\r\n OUT 6,AL\r\nOK: XOR AX,AX\r\n XOR DX,DX\r\n RETF\r\n END\r\n\x1a";
    guest_start((TestFile[]){media_file("cpm86/base/asm86.cmd", "ASM86.CMD"),
                             media_file("cpm86/base/gencmd.cmd", "GENCMD.CMD"),
                             media_file("cpm86/base/pip.cmd", "PIP.CMD"),
                             {"D.A86", source, 0, 0},
                             {"TEXT", "HAL\x1a", 0, 0},
                             {0}},
                "speed=16x");
    rig_command("ASM86 D", "NUMBER OF ERRORS:   0");
    rig_command("GENCMD D 8080", "RECORDS WRITTEN");
    rig_command("CONFIG PRINTER1=D.CMD", "Shifting driver   loaded");
    rig_command("PIP LST:=TEXT", "TEXT\n\nA>");
    CHECK_TEXT(rig_printed(), "IBM");
}

MEDIA_TEST(vector4_games_of_earlier_vector_machines_draw_their_screens)
{
    rig_start(media_path("vector4/vgboot.vgi"), "speed=4x");
    rig_wait("A>");
    rig_type("BLAKJACK\r");
    rig_expect_at(4, 30, "*** BLACKJACK ***");
    rig_reset();
    rig_wait("A>");
    rig_command("OTHELLO", "60 Moves left");
    rig_reset();
    rig_wait("A>");
    rig_command("INVADERS", "Enter Skill level");
    rig_type("1");
    rig_wait("REMAINING PODS");
}
