#include "core/cpm/cpm86/memory.h"
#include "tests/cpm86/board.h"

#define BLOCK                                                                                                \
    "jmp start\nblock: dw 0,0\n db 0\n"                                                                      \
    "%macro memory 3-4 0\n mov word [block],%2\n mov word [block+2],%3\n mov byte [block+4],%4\n"            \
    " bdos %1,block\n show ax\n%endmacro\n"                                                                  \
    "%macro answer 0\n show [block]\n show [block+2]\n%endmacro\nstart:\n"

/* The program itself has the top 100h paragraphs, from 3F00h. */
TEST(cpm86_memory_questions_allocate_nothing)
{
    board_check_program(
        BLOCK "memory 53,0,0FFFFh\n answer\n show [block+3]\n memory 53,0,16\n answer\n show [block+3]\n"
              "memory 54,3E00h,0FFFFh\n answer\n memory 54,3F00h,1\n memory 53,0,0",
        "0000 1000 2F00 002F 0000 1000 0010 0100 0000 3E00 0100 00FF 00FF ");
}

TEST(cpm86_memory_comes_from_the_top_of_the_smallest_gap)
{
    board_check_program(BLOCK "memory 56,1100h,10h\n memory 55,0,80h\n answer\n memory 55,0,200h\n answer\n"
                              "memory 56,10FFh,2\n memory 55,0,3000h\n memory 55,0,0",
                        "0000 0000 1080 0080 0000 3D00 0200 00FF 00FF 00FF ");
}

TEST(cpm86_memory_is_freed_by_ends_or_all_at_once)
{
    board_check_program(
        BLOCK "memory 56,2000h,100h\n memory 57,2010h,10h\n memory 57,2000h,10h\n memory 57,20F0h,10h\n"
              "memory 54,1000h,0FFFFh\n answer\n memory 57,0,0,0FFh\n memory 53,0,0FFFFh\n answer\n"
              "bdos 58\n memory 53,0,0FFFFh\n answer",
        "0000 00FF 0000 0000 0000 1000 1010 0000 0000 1000 2F00 0000 1000 3000 ");
}

TEST(cpm86_memory_has_eight_areas)
{
    board_check_program(BLOCK "%rep 8\n memory 55,0,1\n%endrep", "0000 0000 0000 0000 0000 0000 0000 00FF ");
}

TEST(cpm86_memory_stays_resident_until_control_c)
{
    Board *board = board_start(
        (TestFile[]){board_program("STAY.CMD", "bdos 0,1"), board_program("T.CMD", "show cs"), {0}});
    board_expect(board, "stay\rt\r", "3E00");
    board_expect(board, "t\r", "3E00");
    board_expect(board, "\3t\r", "3F00");
}

TEST(cpm86_memory_agrees_with_a_map_of_paragraphs)
{
    enum { FIRST = 8, LENGTH = 40, SPAN = 56 };
    Random random = {1};
    Cpm86Memory memory = {.region = {FIRST, LENGTH}};
    bool used[SPAN * 2] = {0};
    unsigned changes = 0;
    for (int round = 0; round < 20000; round++) {
        Cpm86Range range = {(uint16_t)random_below(&random, SPAN), (uint16_t)random_below(&random, 8)};
        uint32_t action = random_below(&random, 8);
        bool done = action == 0   ? cpm86_allocate(&memory, &range, CPM86_REQUESTED)
                    : action == 1 ? cpm86_allocate_at(&memory, range, CPM86_REQUESTED)
                                  : cpm86_release(&memory, range);
        for (unsigned n = range.base; done && n < range.base + range.length; n++) {
            CHECK(n >= FIRST && n < FIRST + LENGTH && used[n] == (action > 1));
            used[n] = !used[n];
        }
        changes += done;
        unsigned run = 0, longest = 0;
        for (uint16_t n = FIRST + LENGTH; n-- > FIRST;) {
            run = used[n] ? 0 : run + 1;
            longest = run > longest ? run : longest;
            CHECK_EQ(cpm86_free_at(&memory, n), run);
        }
        CHECK_EQ(cpm86_largest_free(&memory).length, longest);
    }
    CHECK(changes > 500);
}
