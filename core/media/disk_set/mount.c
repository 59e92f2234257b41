/* Which disk is in which drive, and disk control. */
#include <string.h>

#include "core/media/content/content.h"

/* Beside hard disks there are two floppy drives, and the volumes take the letters from C:. */
enum { FLOPPIES_BESIDE_HARD_DISKS = 2 };

static Item *set_item(const Library *library, uint32_t index)
{
    return index < library->set_count ? library->set[index] : NULL;
}

static bool is_home_of_any(const Library *library, const Item *item)
{
    for (size_t drive = 1; drive < library->floppy_drives; drive++)
        if (library->home[drive] == item)
            return true;
    return false;
}

static bool is_in_any_drive(const Library *library, const Item *item)
{
    for (size_t drive = 0; drive < DRIVES_MAX_FLOPPIES; drive++)
        if (library->in_drive[drive] == item)
            return true;
    return false;
}

static size_t hard_disk_bytes(const Library *library)
{
    size_t bytes = 0;
    for (size_t i = 0; i < DRIVES_MAX_HARD_DISKS; i++)
        bytes += library->hard_disks[i] ? disk_size(library->hard_disks[i]->image.disk) : 0;
    return bytes;
}

static void add_letter(Drives *drives, const Item *item, const DiskFormat *format)
{
    if (drives->letter_count < DRIVES_MAX_LETTERS)
        drives->letters[drives->letter_count++] =
            item ? (Volume){item->image.disk, format, item->serial} : (Volume){0};
}

static void add_hard_disk_letters(Library *library)
{
    for (size_t unit = 0; unit < DRIVES_MAX_HARD_DISKS; unit++) {
        const Item *item = library->hard_disks[unit];
        for (const DiskFormat *format = item ? item->image.disk->format : NULL; format;
             format = format->next_volume)
            add_letter(&library->drives, item, format);
    }
}

static Disk *ready_disk(Library *library, const Item *item, size_t limit)
{
    Disk *disk = item->image.disk;
    disk->write_protected = library->write_protected;
    disk->limit = disk_reserve(disk, limit) ? limit : disk->capacity;
    disk->spare = &library->spare;
    library->spare -= disk_size(disk);
    return disk;
}

void mount_publish(Library *library)
{
    Drives *drives = &library->drives;
    *drives = (Drives){.in_use = drives->in_use, .stepping = drives->stepping};
    library->spare = library->pool;
    for (size_t unit = 0; unit < DRIVES_MAX_HARD_DISKS; unit++)
        if (library->hard_disks[unit])
            drives->hard_disks[unit] = ready_disk(library, library->hard_disks[unit], 0);
    if (library->hard_disks_first)
        add_hard_disk_letters(library);
    for (size_t drive = 0; drive < library->floppy_drives; drive++) {
        const Item *item = library->in_drive[drive];
        Disk *disk = item ? ready_disk(library, item, item->loose ? 0 : library->room) : NULL;
        drives->floppies[drive] = item && !item->loose ? disk : NULL;
        add_letter(drives, item, disk ? disk->format : NULL);
    }
    if (!library->hard_disks_first)
        add_hard_disk_letters(library);
}

/* A disk can be in one drive only. A drive whose disk has gone to the first gets the set's first in exchange.
 */
static Item *wanted_in(const Library *library, size_t drive)
{
    Item *first = library->ejected ? NULL : set_item(library, library->index);
    if (drive == 0)
        return first;
    Item *home = library->home[drive], *spare = set_item(library, 0);
    if (home != first || !home)
        return home;
    return is_home_of_any(library, spare) ? NULL : spare;
}

void mount_arrange(Library *library)
{
    size_t used = hard_disk_bytes(library);
    memset(library->in_drive, 0, sizeof library->in_drive);
    for (size_t drive = 0; drive < library->floppy_drives; drive++) {
        Item *item = wanted_in(library, drive);
        if (!item || is_in_any_drive(library, item))
            continue;
        if (used + disk_size(item->image.disk) > library->pool) {
            shelf_tell(library, "%.100s is not put in a drive: a save state would have no room for it.",
                       item->label);
            continue;
        }
        used += disk_size(item->image.disk);
        library->in_drive[drive] = item;
    }
    mount_publish(library);
}

void mount_choose_second(Library *library)
{
    int32_t choice = library->second_drive;
    if (choice == SECOND_DRIVE_BLANK)
        library->home[1] = shelf_blank(library, library->machine->formats[0]);
    else if (choice == SECOND_DRIVE_EMPTY)
        library->home[1] = NULL;
    else
        library->home[1] = set_item(library, choice < 0 ? 1 : (uint32_t)choice);
    if (choice >= 0 && !library->home[1])
        shelf_tell(library, "The set has no disk %d, so the second drive is empty.", (int)choice + 1);
}

Drives *library_mount(Library *library, const Machine *machine)
{
    bool first = !library->machine;
    library->machine = machine;
    /* What an empty disk is taken for had to wait for the machine. */
    for (Item **item = library->items; first && item < library->items + library->item_count; item++)
        if ((*item)->image.verdict.certainty == GUESSED_BLANK && !shelf_reopen(library, *item))
            shelf_describe(library, *item);
    library->floppy_drives =
        machine->floppy_drives < DRIVES_MAX_FLOPPIES ? machine->floppy_drives : DRIVES_MAX_FLOPPIES;
    if (library->hard_disks[0])
        library->floppy_drives = FLOPPIES_BESIDE_HARD_DISKS;
    for (uint32_t drive = 2; drive < DRIVES_MAX_FLOPPIES; drive++)
        library->home[drive] = drive < library->floppy_drives ? set_item(library, drive) : NULL;
    mount_choose_second(library);
    mount_arrange(library);
    return &library->drives;
}

uint32_t library_disk_count(const Library *library)
{
    return library->set_count;
}

uint32_t library_disk_index(const Library *library)
{
    return library->index;
}

bool library_ejected(const Library *library)
{
    return library->ejected;
}

bool library_set_ejected(Library *library, bool ejected)
{
    if (ejected == library->ejected)
        return true;
    library->ejected = ejected;
    if (ejected) {
        library_flush(library);
        library->in_drive[0] = NULL;
        mount_publish(library);
        return true;
    }
    const Item *second = library->in_drive[1];
    mount_arrange(library);
    if (library->in_drive[1] != second)
        shelf_tell(library, "The second drive now holds %.100s.",
                   library->in_drive[1] ? library->in_drive[1]->label : "no disk");
    return true;
}

bool library_set_disk_index(Library *library, uint32_t index)
{
    if (library->ejected)
        library->index = (uint8_t)(index < library->set_count ? index : library->set_count);
    return library->ejected || index == library->index;
}

bool library_add_disk(Library *library)
{
    if (library->set_count == LIBRARY_MAX_DISKS) {
        shelf_tell(library, "Cannot add a disk: the set has the limit of %d.", LIBRARY_MAX_DISKS);
        return false;
    }
    library->set[library->set_count++] = NULL;
    return true;
}

static Item *open_added_disk(Library *library, const char *path)
{
    Content content = {.library = library};
    if (!content_gather(&content, path)) {
        shelf_tell(library, "Cannot open %s.", content.fault.text);
        return NULL;
    }
    Item *item = content.named ? content.named : content.found[0];
    if (item->hard_disk || disk_size(item->image.disk) > library->pool - hard_disk_bytes(library)) {
        shelf_tell(library,
                   "Cannot add %.100s: it is too large for this drive. Open it as content, or in a playlist.",
                   item->label);
        return NULL;
    }
    shelf_describe(library, item);
    return item;
}

bool library_replace_disk(Library *library, uint32_t index, const char *path)
{
    if (index >= library->set_count || (!library->ejected && index == library->index && library->set[index]))
        return false;
    if (path) {
        Item *item = open_added_disk(library, path);
        if (!item)
            return false;
        library->set[index] = item;
    } else {
        for (uint32_t i = index + 1; i < library->set_count; i++)
            library->set[i - 1] = library->set[i];
        library->set_count--;
        library->index = (uint8_t)(library->index - (index < library->index));
    }
    if (!library->ejected)
        mount_arrange(library);
    return true;
}

const char *library_disk_label(const Library *library, uint32_t index)
{
    const Item *item = set_item(library, index);
    return item ? item->label : NULL;
}

const char *library_disk_path(const Library *library, uint32_t index)
{
    const Item *item = set_item(library, index);
    return item && *item->path ? item->path : NULL;
}
