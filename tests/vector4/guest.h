/* Guest programs for the Vector 4's tests. */
#ifndef TESTS_VECTOR4_GUEST_H
#define TESTS_VECTOR4_GUEST_H

#include "tests/support/disks.h"
#include "tests/support/rig.h"

/* A .CMD file of the 8080 model. `source` begins at 100h, and may call these:
 *   putc    prints AL
 *   puthex  prints AL as two digits */
Blob guest_cmd(const char *source);

/* A .COM file, with the routines of rig_program. */
Blob guest_com(const char *source);

/* Starts the Vector 4 at its prompt, on a double-sided disk with the files. `options` may be "". */
void guest_start(const TestFile *files, const char *options);

/* Starts on a disk with T.CMD, made of `source`, and types its name. */
void guest_run_cmd(const char *source, const char *options);

/* --- A program under RUN8 that makes whatever call the test asks for. --- */

/* The Z80's registers after a call. Before it, A is 55h, B is 66h and HL is 7788h. */
typedef struct Z80Result {
    uint8_t a;
    uint16_t bc, de, hl;
} Z80Result;

/* The program, for a disk; and its start, on a disk with up to eight more files. */
TestFile remote_file(void);
void remote_start(const TestFile *files, const char *options);

/* Types the command, which must run the program. */
void remote_run(const char *command);

/* The Z80's own 64K. */
uint8_t *remote_memory(uint16_t address);

/* For a call that waits, or does not return. */
void remote_begin(uint8_t function, uint16_t de);
bool remote_returned(void);
Z80Result remote_finish(void);

Z80Result remote_bdos(uint8_t function, uint16_t de);
Z80Result remote_bios(uint32_t entry, uint16_t bc, uint16_t de);

/* A word as the Z80 reads it, through the map. */
uint16_t remote_peek(uint16_t address);

#endif
