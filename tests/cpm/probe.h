/* A guest program that makes calls for a test, under either system, and a record of what came of them. */
#ifndef TESTS_CPM_PROBE_H
#define TESTS_CPM_PROBE_H

#include "core/cpm/cpm80/cpm80.h"
#include "tests/support/disks.h"
#include "tests/support/rig.h"

/* Free memory for a test's FCBs, buffers and routines. */
enum {
    PROBE_FCB = 0x2000,
    PROBE_FCB_STRIDE = 0x40,
    PROBE_DMA = 0x2400,
    PROBE_TEXT = 0x2600,
    PROBE_CODE = 0x3000
};

typedef struct Returned {
    uint8_t a, b;
    uint16_t hl;
    uint16_t repeats_left;
} Returned;

/* PROBE.COM, for a test to put on a disk. */
TestFile probe_file(void);

/* Runs it from the prompt, and sets the DMA address to PROBE_DMA. */
void probe_run(void);

/* Starts the core on a disk with PROBE.COM and `files`, which may be NULL, and runs it. */
void probe_start(const DiskFormat *format, const TestFile *files, const char *options);

/* Starts a call and does not wait. It is made `repeats` times, or until A is not 0; each time the first two
 * bytes at PROBE_DMA count up. */
void probe_begin(uint16_t routine, uint16_t bc, uint16_t de, uint16_t repeats);
bool probe_is_busy(void);
Returned probe_finish(void);

Returned probe_bdos(uint8_t function, uint16_t de);
Returned probe_repeat(uint8_t function, uint16_t de, uint16_t repeats);
Returned probe_bios(BiosEntry entry, uint16_t bc, uint16_t de);

uint8_t *guest(uint16_t address);
uint16_t guest_word(uint16_t address);

/* Clears FCB number `which`, gives it the name, and returns its address. */
uint16_t probe_fcb(uint32_t which, const char *name);
void probe_seek(uint16_t fcb, uint32_t record);

/* Assembles routines at PROBE_CODE. */
void probe_load_code(const char *code);

/* Points a BIOS entry at `routine`, and returns where it pointed. */
uint16_t probe_patch_bios(BiosEntry entry, uint16_t routine);

#endif
