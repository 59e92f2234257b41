#include "core/media/content/programs.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/media/directory/names.h"

enum { GROUPS = 8, GROUP_SIZE = 9, GROUP_LENGTH = 1, GROUP_CODE = 1, GROUP_SHARED_CODE = 9, PARAGRAPH = 16 };

/* dBASE's scripts have the same type, and so the header decides. */
bool is_cpm86_program(Reader file)
{
    if (file.left <= RECORD_SIZE)
        return false;
    size_t needed = 0;
    bool has_code = false;
    for (const uint8_t *group = file.at; group < file.at + GROUPS * GROUP_SIZE; group += GROUP_SIZE) {
        size_t length = group[0] ? (size_t)get_le16(group + GROUP_LENGTH) * PARAGRAPH : 0;
        if (group[0] > GROUP_SHARED_CODE)
            return false;
        has_code |= length && (group[0] == GROUP_CODE || group[0] == GROUP_SHARED_CODE);
        needed += length;
    }
    return has_code && needed <= file.left;
}

static bool is_typeable(const FileName *name)
{
    FileName legal;
    return name_make_typeable(name_for_people(name).text, &legal) && memcmp(&legal, name, sizeof legal) == 0;
}

ProgramType program_type(const Directory *directory, size_t index)
{
    const DirectoryEntry *entry = &directory->entries[index];
    bool is_com = name_has_type(&entry->name, "COM");
    if (!(is_com || name_has_type(&entry->name, "CMD")) || entry->records == 0 || !is_typeable(&entry->name))
        return NO_PROGRAM;
    if (is_com)
        return CPM80_PROGRAM;
    const DirectoryEntry *last = &directory->entries[directory_next_file(directory, index) - 1];
    uint32_t place = directory_area_record(directory->volume.format, entry, 0);
    uint8_t header[RECORD_SIZE];
    /* No more than the header is looked at. */
    bool is_valid =
        place && volume_read_area(&directory->volume, place, header) == DISK_OK &&
        is_cpm86_program((Reader){header, (size_t)(last->first_record + last->records) * RECORD_SIZE});
    return is_valid ? CPM86_PROGRAM : NO_PROGRAM;
}

bool holds_cpm86_programs(Disk *disk)
{
    Directory directory;
    if (!disk->format || !directory_read(&directory, &(Volume){.disk = disk, .format = disk->format}))
        return false;
    bool found = false;
    for (size_t i = 0; i < directory.count && !found; i = directory_next_file(&directory, i))
        found = program_type(&directory, i) == CPM86_PROGRAM;
    directory_free(&directory);
    return found;
}
