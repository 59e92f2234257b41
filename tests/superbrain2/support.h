/* What the SuperBrain's tests share. */
#ifndef TESTS_SUPERBRAIN2_SUPPORT_H
#define TESTS_SUPERBRAIN2_SUPPORT_H

#include "machines/superbrain2/formats.h"
#include "tests/support/disks.h"
#include "tests/support/replay.h"
#include "tests/support/rig.h"

#define SB "machine=superbrain2 terminal=native "

enum { SB_CELL_WIDTH = 7, SB_CELL_HEIGHT = 10, SB_CELL_DOTS = SB_CELL_WIDTH * SB_CELL_HEIGHT };

enum { SB_PORT_A_SETTING = 0x2785 }; /* in the original system tracks */

/* Assembles a file of this folder. */
Blob sb_assemble(const char *name);

/* An ImageDisk file with these system tracks; `files` may be NULL. */
const char *sb_system_disk(const DiskFormat *format, Blob system, const TestFile *files);

/* Boots `source` as the first sector, with the original system and no ROM. */
void sb_boot_source(const char *source);

/* Starts a rig_program under the built-in system. */
void sb_run_source(const char *source, const char *options);

/* A cell's dots that are not black, and the brightest of them. */
uint32_t sb_dots(uint32_t row, uint32_t column);
uint32_t sb_brightness(uint32_t row, uint32_t column);

#endif
