#include "core/base/bytes.h"
#include "tests/cpm86/board.h"

/* A header with these further descriptors after a code group of 20h paragraphs, and then the images: the
 * code, and 11h paragraphs of data that end in the word 1234h. */
static TestFile program_with_groups(const char *name, const char *descriptors, const char *source)
{
    Blob file = read_file(assemble_8086(
        "groups.cmd", test_format("%s%%macro group 5\n db %%1\n dw %%2,%%3,%%4,%%5\n%%endmacro\n"
                                  "section header\n group 1,20h,0,20h,0\n%s\n align 128,db 0\n"
                                  "section code vstart=0\n%s\n retf\n show_routine\n times 200h-($-$$) db 0\n"
                                  " times 10Eh db 0\n dw 1234h\n",
                                  board_macros, descriptors, source)));
    return (TestFile){name, file.bytes, file.size, 0};
}

static void check_groups(const char *descriptors, const char *source, const char *wanted)
{
    Board *board = board_start((TestFile[]){program_with_groups("T.CMD", descriptors, source), {0}});
    CHECK_TEXT(board_type(board, "t\r"), test_format("t\n%s\nA>", wanted));
}

TEST(cpm86_loads_the_8080_model)
{
    board_check_program("show cs\n show ds\n show es\n show ss\n show [0]\n show [3]\n show [5]\n show [6]\n"
                        "bdos 52\n show es\n show bx",
                        "3F00 3F00 3F00 0040 0FFF 3F00 FF01 0FFF 3F00 0080 ");
}

TEST(cpm86_loads_the_small_model)
{
    check_groups("group 2,11h,0,20h,1000h",
                 "show cs\n show ds\n show es\n show [0]\n show [5]\n show [6]\n show [9]\n show [10Eh]",
                 "2FE0 3000 3000 01FF FF00 FFFF 3000 1234 ");
}

TEST(cpm86_loads_the_compact_model)
{
    check_groups(
        "group 2,11h,0,20h,0\n group 3,0,0,1800h,0\n group 4,0,0,10h,0\n group 6,0,0,30h,0",
        "show ds\n show es\n show ss\n show [0Ch]\n show [0Dh]\n show [15h]\n show [1Bh]\n show [21h]",
        "27A0 27C0 0040 7FFF 017F 3FC0 0000 3FD0 ");
}

TEST(cpm86_shares_spare_memory_between_data_and_extra)
{
    const char *source = "show cs\n show ds\n show es";
    check_groups("group 2,11h,0,20h,0C000h\n group 3,0,0,20h,0C000h", source, "1000 1020 2810 ");
    check_groups("group 2,11h,0,20h,0C000h\n group 3,0,0,20h,100h", source, "1000 1020 3F00 ");
    check_groups("group 2,11h,0,20h,100h\n group 3,0,0,20h,0C000h", source, "1000 1020 1120 ");
}

TEST(cpm86_loads_a_group_at_a_fixed_place)
{
    check_groups("group 2,11h,2000h,20h,0", "show cs\n show ds\n show [10Eh]", "1FE0 2000 1234 ");
    check_groups("group 2,11h,0100h,20h,0", "", "MEMORY NOT AVAILABLE");
}

TEST(cpm86_applies_segment_fixups)
{
    TestFile file = program_with_groups("T.CMD", "group 2,11h,0,20h,0", "show 1\n show [10Eh]");
    uint8_t bytes[0x580] = {0};
    memcpy(bytes, file.bytes, file.size);
    memcpy(bytes + 0x7D, (const uint8_t[]){0x0A, 0x00, 0x80}, 3);
    memcpy(bytes + 0x500, (const uint8_t[]){0x12, 0x00, 0x00, 0x02, 0x21, 0x10, 0x00, 0x0E}, 8);
    board_expect(board_start((TestFile[]){{"T.CMD", bytes, sizeof bytes, 0}, {0}}), "t\r", "3FE1 51F4 ");
}

TEST(cpm86_says_why_a_program_does_not_load)
{
    Board *board = board_start((TestFile[]){program_with_groups("BIG.CMD", "group 2,11h,0,3000h,0", ""),
                                            program_with_groups("CUT.CMD", "group 2,80h,0,0,0", ""),
                                            {"SCRIPT.CMD", "USE NAMES\r\nLIST\r\n", 0, 0},
                                            board_program("T.CMD", "show cs"),
                                            {0}});
    board_expect(board, "big\r", "MEMORY NOT AVAILABLE");
    board_expect(board, "cut\r", "CUT.CMD is shorter than its header says");
    board_expect(board, "script\r", "SCRIPT.CMD is not a CP/M-86 program");
    board_expect(board, "absent\r", "ABSENT?");
    board_expect(board, "t\r", "3F00");
}

TEST(cpm86_passes_file_names_and_the_tail)
{
    const char *source = "show [5Ch]\n show [6Ch]\n mov bl,[80h]\n xor bh,bh\n show [bx+80h]\n mov byte "
                         "[bx+81h],'$'\n bdos 9,81h";
    Board *board = board_start((TestFile[]){board_program("T.CMD", source), {0}});
    board_expect(board, "t b:x.y z\r", "\n5802 5A00 005A  B:X.Y Z\n");
}

TEST(cpm86_function_59_loads_without_starting)
{
    const char *source =
        "bdos 15,5Ch\n bdos 59,5Ch\n show ax\n cmp bx,-1\n je done\n mov es,bx\n show [es:10Eh]\n"
        "mov ax,[es:3]\n mov [entry+2],ax\n push ds\n call far [entry]\n pop ds\ndone: retf\nentry: dw 0,0";
    Board *board = board_start((TestFile[]){board_program("T.CMD", source),
                                            program_with_groups("U.CMD", "group 2,11h,0,20h,0", "show cs"),
                                            {"NOTE.TXT", "hello", 0, 0},
                                            {0}});
    board_expect(board, "t u.cmd\r", "\n3EE0 1234 3EC0 \n");
    board_expect(board, "t u.cmd\r", "\n3EE0 1234 3EC0 \n");
    board_expect(board, "t note.txt\r", "\nFFFF \n");
}

/* Random headers, then random code that calls random functions; a reset must always bring the prompt back. */
TEST(cpm86_survives_random_programs)
{
    for (uint64_t seed = 1; seed <= 60; seed++) {
        Random random = {seed};
        uint8_t file[0x800];
        random_fill(&random, file, sizeof file);
        for (size_t at = 0; at < 72; at += 9) {
            file[at] = (uint8_t)(at == 0 ? 1 : seed % 2 ? 0 : random_below(&random, 10));
            put_le32(file + at + 1, at == 0 ? 0x70 : random_below(&random, 2));
            put_le16(file + at + 5, (uint16_t)random_below(&random, 0x800));
        }
        for (size_t at = 0x80; at + 8 <= sizeof file; at += 8) {
            memcpy(file + at,
                   (const uint8_t[]){0xB1, (uint8_t)(11 + random_below(&random, 52)), 0xCD, 0xE0, 0xBA}, 5);
            file[at + 7] = seed % 3 ? 0x90 : file[at + 7];
        }
        Board *board = board_start((TestFile[]){{"T.CMD", file, sizeof file, 0}, {0}});
        board->keys = "t\r\r\r\r";
        for (int frame = 0; frame < 12; frame++) {
            board_run(board, 50000);
            board_reload(board);
        }
        CHECK(strstr(board->console.text, "A>t\n"));
        insert_volume(&board->drives, 0, board->drives.letters[1]);
        cpm86_start(&board->system);
        board_expect(board, "", "A>");
    }
}
