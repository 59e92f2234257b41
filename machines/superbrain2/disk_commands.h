/* The commands of the SuperBrain's disk processor, carried out straight on the disks, for when its ROM does
 * not run. */
#ifndef MACHINES_SUPERBRAIN2_DISK_COMMANDS_H
#define MACHINES_SUPERBRAIN2_DISK_COMMANDS_H

#include "core/disk/drives.h"
#include "z80/z80.h"

enum { SB_SECTOR_SIZE = 512, SB_DISK_UNITS = 4 };

/* Other positive numbers write, and other negative ones verify. */
enum { SB_DISK_RESTORE = 0, SB_DISK_READ = 1, SB_DISK_FORMAT = 4, SB_DISK_SELECT = 5 };

/* The bits of a result. */
enum {
    SB_DISK_FAILED = 0x01,
    SB_DISK_BAD_CRC = 0x08,
    SB_DISK_NOT_FOUND = 0x10,
    SB_DISK_WRITE_FAULT = 0x20,
    SB_DISK_PROTECTED = 0x40,
    SB_DISK_NOT_READY = 0x80
};

typedef struct SbDiskCommand {
    uint8_t command, drive;
    uint8_t track; /* side 1 follows side 0 */
    uint8_t sector;
} SbDiskCommand;

/* The ROM's and the BIOS's disk entries take a command in B, C, D and E. */
static inline SbDiskCommand sb_disk_command_of(const Z80 *cpu)
{
    return (SbDiskCommand){(uint8_t)(cpu->bc >> 8), (uint8_t)cpu->bc, (uint8_t)(cpu->de >> 8),
                           (uint8_t)cpu->de};
}

/* Whether a disk is the SD model's, with 80 cylinders. */
bool sb_disk_is_super_density(const Disk *disk);

/* `data` is a sector as CP/M sees it. Returns the result. */
uint8_t sb_disk_command(Drives *drives, SbDiskCommand command, uint8_t *data);

/* About the time that the real drive takes, in cycles. */
uint32_t sb_disk_command_cycles(SbDiskCommand command);

#endif
