#include "machines/superbrain2/loader.h"

#include "core/base/bytes.h"
#include "core/cpu/z80_code.h"
#include "machines/superbrain2/board.h"

#include <string.h>

enum { RESTART_ENTRY = 0xC000, DISK_ENTRY = 0xC003, BOOT_SECTOR = 0xC780, STACK = 0xF3FF };

static bool read_first_track(const Drives *drives, uint8_t sector, uint8_t *data)
{
    Drives quiet = *drives; /* looking lights no lamp */
    return !sb_disk_command(&quiet, (SbDiskCommand){SB_DISK_READ, 0, 0, sector}, data);
}

static bool is_blank(const uint8_t *data)
{
    return !memcmp(data, data + 1, SB_SECTOR_SIZE - 1);
}

static bool uses_disk_services(const uint8_t *code)
{
    for (size_t at = 0; at + 1 < SB_SECTOR_SIZE; at++)
        if (get_le16(code + at) == DISK_ENTRY ||
            (code[at] == Z80_OUT_A && code[at + 1] == SB_PORT_PPI + I8255_CONTROL))
            return true;
    return false;
}

SbBootSector sb_loader_judge_disk(const Drives *drives)
{
    const DiskFormat *format = drives->letters[0].format;
    uint8_t data[SB_SECTOR_SIZE];
    if ((format && !format->inverted) || !read_first_track(drives, 1, data) || is_blank(data))
        return SB_BOOT_BLANK;
    if (!uses_disk_services(data) || !read_first_track(drives, 2, data) || is_blank(data))
        return SB_BOOT_UNKNOWN;
    return SB_BOOT_SYSTEM;
}

/* With no content, A: is a folder that starts with no files. */
static bool first_drive_is_empty(const Drives *drives)
{
    const Volume *volume = &drives->letters[0];
    uint8_t directory[RECORD_SIZE];
    if (!volume->disk)
        return true;
    return !drives->floppies[0] && volume_read(volume, volume->format->dpb.off, 0, directory) == DISK_OK &&
           directory[0] == CPM_EMPTY_ENTRY;
}

bool sb_loader_wants_original_system(const World *world)
{
    SbBootSector sector = sb_loader_judge_disk(world->drives);
    if (world->system != SYSTEM_ORIGINAL)
        return world->system == SYSTEM_AUTO && sector == SB_BOOT_SYSTEM;
    if (sector != SB_BOOT_BLANK || first_drive_is_empty(world->drives))
        return true;
    world->tell_user(world->context,
                     "The disk in A: has no SuperBrain system on it, so the built-in system runs.");
    return false;
}

void sb_loader_set_up_board(SuperBrain *sb)
{
    sb_write_ppi(sb, I8255_CONTROL, SB_PPI_MODE);
    sb_write_ppi(sb, I8255_A, SB_A_NORMAL);
    sb_write_ppi(sb, I8255_C, SB_C_NORMAL);
    memset(sb->video.attributes, 0, SB_SCREEN_SIZE);
    memset(sb->ram + SB_SCREEN_RAM, ' ', SB_SCREEN_SIZE);
    sb->cpu.im = 1;
    sb->cpu.iff1 = sb->cpu.iff2 = false;
}

static void ask_for_disk(SuperBrain *sb)
{
    static const char request[] = "Warmboot: insert a system disk into drive A";
    memcpy(sb->ram + SB_SCREEN_RAM, request, sizeof request - 1);
    dp8350_load(&sb->video.crtc, DP8350_TOP_OF_PAGE, 0);
    dp8350_load(&sb->video.crtc, DP8350_CURSOR, sizeof request - 1);
    sb_set_lines(sb, SB_C_BLANK_ROW, false);
    sb->system = SB_AWAITING_DISK;
}

void sb_loader_boot(SuperBrain *sb)
{
    static const uint8_t entry[] = {Z80_TRAP_PREFIX, Z80_TRAP_OPCODE, Z80_RET};
    sb_loader_set_up_board(sb);
    if (sb_loader_judge_disk(sb->world->drives) == SB_BOOT_BLANK) {
        ask_for_disk(sb);
        return;
    }
    memcpy(sb->ram + RESTART_ENTRY, entry, sizeof entry);
    memcpy(sb->ram + DISK_ENTRY, entry, sizeof entry);
    read_first_track(sb->world->drives, 1, sb->ram + BOOT_SECTOR);
    sb->cpu.sp = STACK;
    sb->cpu.pc = BOOT_SECTOR;
    sb->system = SB_ORIGINAL;
}

/* Whatever the command, the disk processor's buffer is copied to HL. */
static void serve_disk_entry(SuperBrain *sb)
{
    Z80 *cpu = &sb->cpu;
    SbDiskCommand command = sb_disk_command_of(cpu);
    uint8_t *buffer = sb->disk.ram + SB_SHARED_DATA;
    cpu->a = sb_disk_command(sb->world->drives, command, buffer) & SB_DISK_FAILED;
    cpu->f = cpu->a ? 0 : Z80_FLAG_ZERO;
    for (uint32_t at = 0; at < SB_SECTOR_SIZE; at++)
        z80_write(cpu, (uint16_t)(cpu->hl + at), buffer[at]);
    cpu->de = (uint16_t)(cpu->hl + SB_SECTOR_SIZE);
    cpu->bc = 0;
    cpu->cycles += sb_disk_command_cycles(command);
}

void sb_loader_trap(SuperBrain *sb)
{
    if (sb->cpu.pc == DISK_ENTRY + Z80_TRAP_SIZE) {
        serve_disk_entry(sb);
    } else if (sb->cpu.pc == RESTART_ENTRY + Z80_TRAP_SIZE) {
        sb_loader_boot(sb);
        sb->cpu.cycles += sb_disk_command_cycles((SbDiskCommand){0});
    }
}
