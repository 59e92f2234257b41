/* What the main processor's half of the boot ROM does, for users who have no ROM: it sets the board up, loads
 * the first sector of drive A, and reads further sectors for it. */
#ifndef MACHINES_SUPERBRAIN2_LOADER_H
#define MACHINES_SUPERBRAIN2_LOADER_H

#include "core/machine.h"

struct SuperBrain;

typedef enum SbBootSector {
    SB_BOOT_BLANK, /* or unreadable, or not a SuperBrain's */
    SB_BOOT_UNKNOWN,
    SB_BOOT_SYSTEM /* it uses the machine's disk services, and there is more to load */
} SbBootSector;

SbBootSector sb_loader_judge_disk(const Drives *drives);

/* Tells the user when the original system is asked for and cannot run. */
bool sb_loader_wants_original_system(const World *world);

/* Leaves the board as the ROM does before it reads a disk. */
void sb_loader_set_up_board(struct SuperBrain *sb);

/* Boots drive A, or asks for a disk and stays SB_AWAITING_DISK. */
void sb_loader_boot(struct SuperBrain *sb);

/* The processor has met a trap instruction. */
void sb_loader_trap(struct SuperBrain *sb);

#endif
