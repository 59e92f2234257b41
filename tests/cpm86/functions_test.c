/* The BDOS and the BIOS as an 8088 program finds them. What CP/M-80 shares is tested with it. */
#include "core/cpm/cpm86/time_of_day.h"
#include "tests/cpm86/board.h"

#define NOTE_FCB "\n retf\nfcb: db 0,'NOTE    TXT'\n times 24 db 0\n"
#define BIOS                                                                                                 \
    "%macro bios 1-3 0,0\n mov byte [0C0h],%1\n mov word [0C1h],%2\n mov word [0C3h],%3\n bdos "             \
    "50,0C0h\n%endmacro\n"

TEST(cpm86_calls_keep_registers_and_flags)
{
    for (int function = 11; function <= 12; function++)
        board_check_program(
            test_format(
                "mov si,1\n mov di,2\n mov bp,sp\n stc\n std\n bdos %d\n pushf\n cld\n show ax\n show bx\n"
                "pop ax\n and ax,601h\n show ax\n show si\n show di\n sub bp,sp\n show bp\n show ds\n show "
                "es",
                function),
            test_format("%s 0601 0001 0002 0000 3F00 0040 ", function == 11 ? "0000 0000" : "0022 0022"));
}

TEST(cpm86_vector_can_be_copied_and_hooked)
{
    board_check_program(
        "xor ax,ax\n mov es,ax\n les bx,[es:380h]\n show es\n show bx\n mov dx,es\n mov es,ax\n"
        "mov [es:384h],bx\n mov [es:386h],dx\n mov word [es:380h],hook\n mov [es:382h],cs\n"
        "bdos 2,'a'\n retf\nhook: inc dx\n int 0E1h\n iret",
        "0040 0B06 b");
}

TEST(cpm86_console_functions)
{
    const char *source =
        "bdos 6,0FEh\n show ax\n bdos 6,0FFh\n show ax\n bdos 1\n show ax\n bdos 3\n show ax\n bdos 4,'p'\n "
        "bdos 5,'l'\n"
        "mov byte [80h],9\n bdos 10,80h\n show [81h]\n bdos 7\n show ax\n bdos 8,3\n bdos 7\n show ax\n"
        "poll: bdos 11\n cmp al,1\n jne poll\n bdos 1";
    Board *board = board_start((TestFile[]){board_program("T.CMD", source), {0}});
    board_expect(board, "t\rkab\rz", "\n0000 0000 k006B 0072 ab6102 0095 0003 z\nA>");
    CHECK_TEXT(board->printer.text, "pl");
}

TEST(cpm86_dma_has_a_segment_and_outlasts_a_disk_reset)
{
    board_check_program(
        "bdos 51,2000h\n bdos 26,10h\n bdos 13\n bdos 52\n show es\n show bx\n bdos 15,fcb\n bdos 20,fcb\n"
        "mov ax,2001h\n mov es,ax\n show [es:0]" NOTE_FCB,
        "2000 0010 6568 ");
}

TEST(cpm86_disk_tables_are_in_es_bx)
{
    board_check_program("bdos 31\n show [es:bx]\n show [es:bx+5]\n bdos 27\n show [es:bx]",
                        "0028 00C4 00F0 ");
}

TEST(cpm86_the_disk_tables_cross_no_2k_boundary)
{
    CpmRange tables = board_start(NULL)->system.cpm.tables;
    CHECK_EQ((BOARD_SYSTEM * 16 + tables.start) / 2048, (BOARD_SYSTEM * 16 + tables.end - 1) / 2048);
}

TEST(cpm86_function_40_fills_a_new_block_with_zeros)
{
    board_check_program("mov byte [fcb],2\n bdos 22,fcb\n mov word [80h],4321h\n mov byte [fcb+33],1\n"
                        "bdos 40,fcb\n show ax\n dec byte [fcb+33]\n bdos 33,fcb\n show [80h]\n"
                        "inc byte [fcb+33]\n bdos 33,fcb\n show [80h]" NOTE_FCB,
                        "0000 0000 4321 ");
}

TEST(cpm86_files_are_written_and_read_at_random)
{
    board_check_program(
        "mov byte [fcb],2\n bdos 22,fcb\n mov word [80h],4321h\n mov word [fcb+33],300\n bdos 34,fcb\n bdos "
        "16,fcb\n"
        "bdos 35,fcb\n show [fcb+33]\n dec word [fcb+33]\n inc word [80h]\n bdos 33,fcb\n show [80h]\n"
        "bdos 19,fcb\n bdos 17,fcb\n show ax" NOTE_FCB,
        "012D 4321 00FF ");
}

TEST(cpm86_unknown_functions)
{
    board_check_program("bdos 38\n show ax\n bdos 48\n show ax\n bdos 45\n show ax\n bdos 60\n show bx",
                        "0000 0000 FFFF FFFF ");
}

TEST(cpm86_other_users_read_system_files_of_user_0)
{
    const char *mark = "bdos 15,5Ch\n or byte [66h],80h\n bdos 30,5Ch";
    const char *count =
        "bdos 15,5Ch\n show ax\n xor si,si\nnext: inc si\n bdos 20,5Ch\n or al,al\n jz next\n show si\n"
        "test byte [64h],80h\n jz done\n bdos 21,5Ch\ndone:";
    Board *board = board_start((TestFile[]){{"LONG", test_alloc(40000), 40000, 0},
                                            board_program("MARK.CMD", mark),
                                            board_program("T.CMD", count),
                                            {0}});
    board_expect(board, "user 3\rt\r", "T?");
    board_expect(board, "user 0\rmark t.cmd\rdirs\r", "A: T        CMD\n");
    board_expect(board, "user 3\rt long\r", "00FF 0001");
    board_expect(board, "user 0\rmark long\ruser 3\rt long\r", " 013A \nBdos Err On A: File R/O");
}

TEST(cpm86_other_users_cannot_write_system_files_of_user_0_at_random)
{
    for (int function = 34; function <= 40; function += 6) {
        const char *source = test_format("bdos 15,5Ch\n or byte [66h],80h\n bdos 30,5Ch\n bdos 32,3\n"
                                         "bdos 15,5Ch\n mov word [7Dh],0\n mov byte [7Fh],0\n bdos %d,5Ch",
                                         function);
        Board *board = board_start((TestFile[]){{"KEPT", "text", 0, 0}, board_program("T.CMD", source), {0}});
        board_expect(board, "t kept\r", "Bdos Err On A: File R/O");
    }
}

TEST(cpm86_chains_to_a_command)
{
    Board *board =
        board_start((TestFile[]){board_program("T.CMD", "bdos 26,line\n bdos 47\nline: db 'u x',0"),
                                 board_program("U.CMD", "show cs\n show [5Dh]"),
                                 {0}});
    CHECK_TEXT(board_type(board, "t\r"), "t\n\n3F00 2058 \nA>");
}

TEST(cpm86_system_data_and_time_of_day)
{
    const char *source =
        "bdos 14,1\n bdos 49\n show bx\n show [es:bx+2]\n show [es:bx+4]\n show [es:bx+40h]\n"
        "push es\n pop ds\n mov byte [bx+31h],'$'\n add bx,20h\n bdos 9,bx";
    Board *board = board_start((TestFile[]){board_program("T.CMD", source), {0}});
    board_expect(board, "t\r", "24A0 3F00 0001 0050 12/31/83,23:59:58\nA>");
    cpm86_tick_second(&board->system);
    cpm86_tick_second(&board->system);
    board_expect(board, "tod\r", "01/01/84 00:00:00");
    board_expect(board, "tod 2/30/84 1:2:3\r", "Give a real date");
    board_expect(board, "tod 2/29/00 1:2:3\rt\r", "02/29/00,01:02:03");
    CHECK_EQ(cpm86_time(&board->system).year, 2000);
}

TEST(cpm86_function_50_reaches_the_bios)
{
    const char *source = BIOS
        "bios 4,9Bh\n bios 3\n show ax\n bios 20,42h\n bdos 7\n show ax\n bios 19\n show ax\n"
        "bios 18\n show [es:bx+1]\n show [es:bx+3]\n bios 9,9\n show bx\n bios 21\n show ax\n"
        "bios 9,0\n bios 10,1\n bios 16,0,0\n bios 11,bx\n bios 17,2000h\n bios 12,10h\n bios 13\n show ax\n"
        "mov ax,2001h\n mov es,ax\n show [es:1]\n bios 1";
    Board *board = board_start((TestFile[]){board_program("T.CMD", source), {0}});
    board_expect(board, "t\r", "\x9B");
    board_expect(board, "k", "006B 0042 0042 1000 3000 0000 FFFF 0000 2054 \nA>");
}

/* Routines are put after the system's part of its segment. One counts reads, and one changes case. */
TEST(cpm86_honours_a_patched_bios)
{
    const char *source =
        "push ss\n pop es\n mov di,3000h\n mov si,patches\n mov cx,16\n rep movsb\n"
        "mov word [ss:2500h+4*3+1],3000h-(2500h+5*3)\n mov word [ss:2500h+13*3+1],3008h-(2500h+14*3)\n"
        "mov si,7\n bdos 2,'A'\n bdos 15,fcb\n mov word [ss:3100h],0\n bdos 20,fcb\n"
        "show [ss:3100h]\n show [80h]\n show si\n retf\n"
        "patches: or cl,20h\n mov si,253Fh+4*3\n jmp si\n inc byte [3100h]\n db 0E9h\n dw "
        "253Fh+13*3-300Fh" NOTE_FCB;
    Board *board =
        board_start((TestFile[]){board_program("T.CMD", source), {"NOTE.TXT", "hello", 0, 0}, {0}});
    board_expect(board, "t\r", "a0001 6568 0007 ");
}

TEST(cpm86_batch_runs_from_the_current_drive_when_flagged)
{
    const char *submit =
        "bdos 22,fcb\n bdos 26,second\n bdos 21,fcb\n bdos 26,first\n bdos 21,fcb\n bdos 16,fcb\n"
        "mov byte [ss:805h],0FFh\n bdos 0\nfcb: db 0,'$$$     SUB'\n times 24 db 0\n"
        "first: db 3,'A:T',0\nsecond: db 3,'TOD',0";
    Board *board =
        board_start((TestFile[]){board_program("S.CMD", submit), board_program("T.CMD", "show cs"), {0}});
    board_expect(board, "b:\ra:s\r", "B>A:T\n3F00 \nB>TOD\n12/31/83 23:59:58\nB>");
    CHECK(!volume_file(&board->drives.letters[1], 0, "$$$.SUB").bytes);
}

TEST(cpm86_entry_0_takes_the_drive_from_cl)
{
    Board *board =
        board_start((TestFile[]){board_program("T.CMD", "mov cl,21h\n push ss\n xor ax,ax\n push ax"), {0}});
    board_expect(board, "t\r", "\nB>");
    CHECK_EQ(board->system.cpm.files.user, 2);
}

TEST(cpm86_protection_and_printer_copy_outlast_a_program)
{
    Board *board = board_start(
        (TestFile[]){board_program("P.CMD", "bdos 28"), board_program("T.CMD", "bdos 29\n show bx"), {0}});
    board_expect(board, "p\rt\r", "0001");
    board_expect(board, "\3\x10t\r", "0000");
    board_type(board, "tod\r");
    CHECK(strstr(board->printer.text, "12/31/83"));
}

TEST(cpm86_a_key_typed_ahead_outlasts_a_program)
{
    Board *board =
        board_start((TestFile[]){board_program("T.CMD", "poll: bdos 11\n or al,al\n jz poll"), {0}});
    board_expect(board, "t\rtod\r", "A>tod\n12/31/83");
}

TEST(cpm86_a_disk_error_ends_the_program_and_frees_its_memory)
{
    Board *board = board_start((TestFile[]){board_program("T.CMD", "show cs\n bdos 14,9\n show 1"), {0}});
    board_expect(board, "t\r", "3F00 \nBdos Err On J: Select");
    CHECK_TEXT(board_type(board, " "), "\nA>");
    board_expect(board, "t\r", "3F00");
}

TEST(cpm86_a_reloaded_state_runs_alike)
{
    const char *source = BIOS
        "mov si,5\n bdos 1\n bios 3\n bdos 15,fcb\n bdos 20,fcb\n show [80h]\n show si\n bdos 0,1" NOTE_FCB;
    const TestFile files[] = {board_program("T.CMD", source), {"NOTE.TXT", "hello", 0, 0}, {0}};
    Board *plain = board_start(files), *reloaded = board_start(files);
    Random random = {1};
    plain->keys = reloaded->keys = "b:\ra:\rt\rxyt\rxydir\r";
    for (int round = 0; round < 2000; round++) {
        uint32_t cycles = 1 + random_below(&random, 600);
        board_run(plain, cycles);
        board_run(reloaded, cycles);
        board_reload(reloaded);
    }
    CHECK(strstr(plain->console.text, "x6568 0005 \nA>dir\nA: T "));
    CHECK_TEXT(reloaded->console.text, plain->console.text);
    CHECK_EQ(reloaded->cpu.cycles, plain->cpu.cycles);
    CHECK(memcmp(reloaded->ram, plain->ram, BOARD_RAM) == 0);
}
