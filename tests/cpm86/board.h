/* The least machine that runs CP/M-86: an 8088, 256K, two drives, and a console that keeps a transcript. */
#ifndef TESTS_CPM86_BOARD_H
#define TESTS_CPM86_BOARD_H

#include "core/cpm/cpm86/cpm86.h"
#include "tests/support/disks.h"
#include "tests/support/test.h"

enum { BOARD_RAM = 0x40000, BOARD_SYSTEM = 0x0040, BOARD_FREE = 0x1000, BOARD_FREE_LENGTH = 0x3000 };

typedef struct Transcript {
    char text[0x8000];
    size_t length;
} Transcript;

typedef struct Board {
    I8088 cpu;
    Cpm86 system;
    World world;
    Drives drives;
    uint8_t ram[BOARD_RAM];
    const char *keys; /* yet to be typed */
    uint32_t fruitless_polls;
    bool waiting;
    Transcript console, printer;
} Board;

/* Boots to the prompt, with `files` on A: and nothing on B:. */
Board *board_start(const TestFile *files);

/* Gives the keys one at a time, whenever the system or the program waits for one. Returns what was printed
 * until it waited for more, without carriage returns. */
const char *board_type(Board *board, const char *keys);

/* As board_type, and `wanted` must be in what was printed. */
void board_expect(Board *board, const char *keys, const char *wanted);

void board_run(Board *board, uint32_t cycles);

/* Saves the machine, and loads it into one that has been wired up but not started. The disks stay. */
void board_reload(Board *board);

/* A .CMD file of the 8080 model. `source` starts at 100h, is followed by a RETF, and may use:
 *   bdos F, DX   calls the BDOS
 *   show WORD    prints it in hex with a blank, and changes nothing */
TestFile board_program(const char *name, const char *source);

/* Runs such a program on a new machine, and compares all that it prints. */
void board_check_program(const char *source, const char *wanted);

/* The macros alone, for programs with a header of their own. `show` needs `show_routine` somewhere. */
extern const char board_macros[];

#endif
