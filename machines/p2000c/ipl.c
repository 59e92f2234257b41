#include "machines/p2000c/ipl.h"

#include "core/base/bytes.h"
#include "core/cpu/z80_code.h"
#include "machines/p2000c/board.h"

enum { SECTORS = 16, SECTOR_SIZE = 256 };

/* Byte 3 of a system says where the ROM finds the rest of it. */
enum { LAYOUT = 3, ONE_TRACK = 0x80, NEXT_CYLINDER = 0x81, OTHER_SIDE = 0x82 };

uint16_t p2c_rom_checksum(const World *world)
{
    const Rom *rom = &world->roms[0];
    if (!rom->bytes || rom->size != P2C_ROM_SIZE)
        return 0;
    uint16_t sum = 0;
    for (size_t i = 0; i < P2C_ROM_SIZE - sizeof sum; i++)
        sum = (uint16_t)(sum + rom->bytes[i]);
    return sum == get_le16(rom->bytes + P2C_ROM_SIZE - sizeof sum) ? sum : 0;
}

static bool begins_system(const uint8_t *sector)
{
    return sector[0] == Z80_JP && sector[LAYOUT] >= ONE_TRACK && sector[LAYOUT] <= OTHER_SIDE;
}

/* The first sector of a track that the ROM can read to its end, or NULL. */
static const uint8_t *whole_track(const Disk *disk, uint32_t cylinder, uint32_t head)
{
    const uint8_t *first = NULL;
    uint32_t found = 0;
    Sector sector;
    for (uint32_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++) {
        if (sector.encoding != ENCODING_MFM || sector.size != SECTOR_SIZE || sector.flags || sector.id < 1 ||
            sector.id > SECTORS)
            continue;
        found |= 1U << (sector.id - 1);
        first = sector.id == 1 ? sector.data : first;
    }
    return found == (1U << SECTORS) - 1 ? first : NULL;
}

static bool floppy_boots(const Disk *disk)
{
    const uint8_t *first = whole_track(disk, 0, 0);
    return first && begins_system(first) &&
           whole_track(disk, first[LAYOUT] == NEXT_CYLINDER, first[LAYOUT] == OTHER_SIDE);
}

static bool drive_a_boots(const Drives *drives)
{
    uint8_t block[SECTOR_SIZE];
    const Disk *disk = drives->letters[0].disk;
    if (disk && disk == drives->hard_disks[0])
        return disk_read_block(disk, 0, block, sizeof block) == DISK_OK && begins_system(block);
    return drives->floppies[0] && floppy_boots(drives->floppies[0]);
}

bool p2c_chooses_original(const World *world)
{
    if (world->system == SYSTEM_BUILTIN || (world->system == SYSTEM_AUTO && !drive_a_boots(world->drives)))
        return false;
    if (p2c_rom_checksum(world))
        return true;
    if (world->roms[0].bytes)
        world->tell_user(world->context,
                         "warmboot/" P2C_ROM_FILE " is not a P2000C IPL ROM: its checksum is wrong. "
                         "Starting the built-in system.");
    else if (world->system == SYSTEM_ORIGINAL)
        world->tell_user(world->context,
                         "The original system needs warmboot/" P2C_ROM_FILE " (4096 bytes) in the "
                         "system folder. Starting the built-in system.");
    return false;
}
