/* Which disk is in which drive, and disk control. */
#include <string.h>

#include "core/media/content/content.h"

/* Beside hard disks there are two floppy drives, and the volumes take the letters from C:. */
enum { FLOPPIES_BESIDE_HARD_DISKS = 2 };

static LoadedDisk *floppy_at(const DiskSet *set, uint32_t index)
{
    return index < set->floppy_count ? set->floppies[index] : NULL;
}

static bool is_assigned(const DiskSet *set, const LoadedDisk *loaded)
{
    for (size_t drive = 1; drive < set->floppy_drives; drive++)
        if (set->assigned[drive] == loaded)
            return true;
    return false;
}

static bool is_in_any_drive(const DiskSet *set, const LoadedDisk *loaded)
{
    for (size_t drive = 0; drive < DRIVES_MAX_FLOPPIES; drive++)
        if (set->in_drive[drive] == loaded)
            return true;
    return false;
}

static size_t hard_disk_bytes(const DiskSet *set)
{
    size_t bytes = 0;
    for (size_t i = 0; i < DRIVES_MAX_HARD_DISKS; i++)
        bytes += set->hard_disks[i] ? disk_size(set->hard_disks[i]->image.disk) : 0;
    return bytes;
}

static void add_letter(Drives *drives, const LoadedDisk *loaded, const DiskFormat *format)
{
    if (drives->letter_count < DRIVES_MAX_LETTERS)
        drives->letters[drives->letter_count++] =
            loaded ? (Volume){loaded->image.disk, format, loaded->serial} : (Volume){0};
}

static void add_hard_disk_letters(DiskSet *set)
{
    for (size_t unit = 0; unit < DRIVES_MAX_HARD_DISKS; unit++) {
        const LoadedDisk *loaded = set->hard_disks[unit];
        for (const DiskFormat *format = loaded ? loaded->image.disk->format : NULL; format;
             format = format->next_volume)
            add_letter(&set->drives, loaded, format);
    }
}

static Disk *ready_disk(DiskSet *set, const LoadedDisk *loaded, size_t limit)
{
    Disk *disk = loaded->image.disk;
    disk->write_protected = set->write_protected;
    disk->limit = disk_reserve(disk, limit) ? limit : disk->capacity;
    disk->budget_left = &set->budget_left;
    set->budget_left -= disk_size(disk);
    return disk;
}

void mount_publish(DiskSet *set)
{
    Drives *drives = &set->drives;
    *drives = (Drives){.in_use = drives->in_use, .stepping = drives->stepping};
    set->budget_left = set->state_budget;
    for (size_t unit = 0; unit < DRIVES_MAX_HARD_DISKS; unit++)
        if (set->hard_disks[unit])
            drives->hard_disks[unit] = ready_disk(set, set->hard_disks[unit], 0);
    if (set->hard_disks_first)
        add_hard_disk_letters(set);
    for (size_t drive = 0; drive < set->floppy_drives; drive++) {
        const LoadedDisk *loaded = set->in_drive[drive];
        Disk *disk = loaded ? ready_disk(set, loaded, loaded->loose ? 0 : set->floppy_limit) : NULL;
        drives->floppies[drive] = loaded && !loaded->loose ? disk : NULL;
        add_letter(drives, loaded, disk ? disk->format : NULL);
    }
    if (!set->hard_disks_first)
        add_hard_disk_letters(set);
}

/* A disk can be in one drive only. A drive whose disk has gone to the first gets the set's first in exchange.
 */
static LoadedDisk *wanted_in(const DiskSet *set, size_t drive)
{
    LoadedDisk *first = set->ejected ? NULL : floppy_at(set, set->index);
    if (drive == 0)
        return first;
    LoadedDisk *assigned = set->assigned[drive], *exchange = floppy_at(set, 0);
    if (assigned != first || !assigned)
        return assigned;
    return is_assigned(set, exchange) ? NULL : exchange;
}

void mount_arrange(DiskSet *set)
{
    size_t used = hard_disk_bytes(set);
    memset(set->in_drive, 0, sizeof set->in_drive);
    for (size_t drive = 0; drive < set->floppy_drives; drive++) {
        LoadedDisk *loaded = wanted_in(set, drive);
        if (!loaded || is_in_any_drive(set, loaded))
            continue;
        if (used + disk_size(loaded->image.disk) > set->state_budget) {
            disk_set_tell(set, "%.100s is not put in a drive: a save state would have no room for it.",
                          loaded->label);
            continue;
        }
        used += disk_size(loaded->image.disk);
        set->in_drive[drive] = loaded;
    }
    mount_publish(set);
}

void mount_choose_second(DiskSet *set)
{
    int32_t choice = set->second_drive;
    if (choice == SECOND_DRIVE_BLANK)
        set->assigned[1] = loaded_disk_blank(set, set->machine->formats[0]);
    else if (choice == SECOND_DRIVE_EMPTY)
        set->assigned[1] = NULL;
    else
        set->assigned[1] = floppy_at(set, choice < 0 ? 1 : (uint32_t)choice);
    if (choice >= 0 && !set->assigned[1])
        disk_set_tell(set, "The set has no disk %d, so the second drive is empty.", (int)choice + 1);
}

Drives *disk_set_mount(DiskSet *set, const Machine *machine)
{
    bool first = !set->machine;
    set->machine = machine;
    /* What an empty disk is taken for had to wait for the machine. */
    for (LoadedDisk **loaded = set->loaded; first && loaded < set->loaded + set->loaded_count; loaded++)
        if ((*loaded)->image.detection.certainty == GUESSED_BLANK && !loaded_disk_reopen(set, *loaded))
            loaded_disk_describe(set, *loaded);
    set->floppy_drives =
        machine->floppy_drives < DRIVES_MAX_FLOPPIES ? machine->floppy_drives : DRIVES_MAX_FLOPPIES;
    if (set->hard_disks[0])
        set->floppy_drives = FLOPPIES_BESIDE_HARD_DISKS;
    for (uint32_t drive = 2; drive < DRIVES_MAX_FLOPPIES; drive++)
        set->assigned[drive] = drive < set->floppy_drives ? floppy_at(set, drive) : NULL;
    mount_choose_second(set);
    mount_arrange(set);
    return &set->drives;
}

uint32_t disk_set_count(const DiskSet *set)
{
    return set->floppy_count;
}

uint32_t disk_set_index(const DiskSet *set)
{
    return set->index;
}

bool disk_set_ejected(const DiskSet *set)
{
    return set->ejected;
}

bool disk_set_eject(DiskSet *set, bool ejected)
{
    if (ejected == set->ejected)
        return true;
    set->ejected = ejected;
    if (ejected) {
        disk_set_flush(set);
        set->in_drive[0] = NULL;
        mount_publish(set);
        return true;
    }
    const LoadedDisk *second = set->in_drive[1];
    mount_arrange(set);
    if (set->in_drive[1] != second)
        disk_set_tell(set, "The second drive now holds %.100s.",
                      set->in_drive[1] ? set->in_drive[1]->label : "no disk");
    return true;
}

bool disk_set_select(DiskSet *set, uint32_t index)
{
    if (set->ejected)
        set->index = (uint8_t)(index < set->floppy_count ? index : set->floppy_count);
    return set->ejected || index == set->index;
}

bool disk_set_add_disk(DiskSet *set)
{
    if (set->floppy_count == DISK_SET_MAX_DISKS) {
        disk_set_tell(set, "Cannot add a disk: the set has the limit of %d.", DISK_SET_MAX_DISKS);
        return false;
    }
    set->floppies[set->floppy_count++] = NULL;
    return true;
}

static LoadedDisk *open_added_disk(DiskSet *set, const char *path)
{
    Content content = {.set = set};
    if (!content_gather(&content, path)) {
        disk_set_tell(set, "Cannot open %s.", content.fault.text);
        return NULL;
    }
    LoadedDisk *loaded = content.named ? content.named : content.found[0];
    if (loaded->hard_disk || disk_size(loaded->image.disk) > set->state_budget - hard_disk_bytes(set)) {
        disk_set_tell(
            set, "Cannot add %.100s: it is too large for this drive. Open it as content, or in a playlist.",
            loaded->label);
        return NULL;
    }
    loaded_disk_describe(set, loaded);
    return loaded;
}

bool disk_set_replace_disk(DiskSet *set, uint32_t index, const char *path)
{
    if (index >= set->floppy_count || (!set->ejected && index == set->index && set->floppies[index]))
        return false;
    if (path) {
        LoadedDisk *loaded = open_added_disk(set, path);
        if (!loaded)
            return false;
        set->floppies[index] = loaded;
    } else {
        for (uint32_t i = index + 1; i < set->floppy_count; i++)
            set->floppies[i - 1] = set->floppies[i];
        set->floppy_count--;
        set->index = (uint8_t)(set->index - (index < set->index));
    }
    if (!set->ejected)
        mount_arrange(set);
    return true;
}

const char *disk_set_label(const DiskSet *set, uint32_t index)
{
    const LoadedDisk *loaded = floppy_at(set, index);
    return loaded ? loaded->label : NULL;
}

const char *disk_set_path(const DiskSet *set, uint32_t index)
{
    const LoadedDisk *loaded = floppy_at(set, index);
    return loaded && *loaded->path ? loaded->path : NULL;
}
