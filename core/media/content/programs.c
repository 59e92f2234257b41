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
    return name_make_legal(name_for_people(name).text, &legal) && memcmp(&legal, name, sizeof legal) == 0;
}

static bool read_program(const Directory *directory, size_t index, Program *program)
{
    const DirectoryEntry *entry = &directory->entries[index];
    program->cpm86 = name_has_type(&entry->name, "CMD");
    if (!(program->cpm86 || name_has_type(&entry->name, "COM")) || entry->records == 0 ||
        !is_typeable(&entry->name))
        return false;
    memcpy(program->name, entry->name.text, NAME_LENGTH);
    program->name[NAME_LENGTH] = '\0';
    program->name[strcspn(program->name, " ")] = '\0';
    if (!program->cpm86)
        return true;
    const DirectoryEntry *last = &directory->entries[directory_next_file(directory, index) - 1];
    uint32_t place = directory_area_record(directory->volume.format, entry, 0);
    uint8_t header[RECORD_SIZE];
    /* No more than the header is looked at. */
    return place && volume_read_area(&directory->volume, place, header) == DISK_OK &&
           is_cpm86_program((Reader){header, (size_t)(last->first_record + last->records) * RECORD_SIZE});
}

bool holds_cpm86_programs(Disk *disk)
{
    Directory directory;
    if (!disk->format || !directory_read(&directory, &(Volume){.disk = disk, .format = disk->format}))
        return false;
    bool found = false;
    Program program;
    for (size_t i = 0; i < directory.count && !found; i = directory_next_file(&directory, i))
        found = read_program(&directory, i, &program) && program.cpm86;
    directory_free(&directory);
    return found;
}

size_t programs_in_drives(const Drives *drives, Program *programs, size_t max)
{
    size_t count = 0;
    for (uint8_t drive = 0; drive < drives->letter_count; drive++) {
        const Volume *volume = &drives->letters[drive];
        Directory directory;
        if (!volume->format || !directory_read(&directory, volume))
            continue;
        for (size_t i = 0; i < directory.count && count < max; i = directory_next_file(&directory, i)) {
            Program program = {.drive = drive};
            if (read_program(&directory, i, &program))
                programs[count++] = program;
        }
        directory_free(&directory);
    }
    return count;
}
