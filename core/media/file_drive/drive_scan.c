#include "core/media/file_drive/drive_scan.h"

#include <stdlib.h>
#include <string.h>

/* Sparse files, or a scribbled directory, can claim far more than the drive holds. */
enum { MAX_CLAIMED_BYTES = 8 * LOOSE_MAX_BYTES, MAX_BLOCKS = LOOSE_MAX_BYTES / WRITTEN_UNIT };

static bool sector_differs(const Disk *a, const Disk *b, uint32_t cylinder, uint32_t index)
{
    Sector left, right;
    return !disk_sector(a, cylinder, 0, index, &left) || !disk_sector(b, cylinder, 0, index, &right) ||
           left.size != right.size || memcmp(left.data, right.data, left.size) != 0;
}

/* These drives have one side, sectors in order, and no reserved tracks. */
static void note_changed_blocks(Disk *seen, const Disk *disk, bool *changed)
{
    const DiskFormat *format = disk->format;
    size_t track_size = disk_size(disk) / disk->shape.cylinders;
    for (uint32_t cylinder = 0; cylinder < format->cylinders && cylinder < disk->shape.cylinders;
         cylinder++) {
        size_t at = cylinder * track_size;
        if (memcmp(seen->slots + at, disk->slots + at, track_size) == 0)
            continue;
        for (uint32_t i = 0; i < format->sectors; i++)
            changed[(cylinder * format->sectors + i) * format->sector_size / format_block_size(format)] |=
                sector_differs(seen, disk, cylinder, i);
        memcpy(seen->slots + at, disk->slots + at, track_size);
    }
}

static bool look(Disk *seen, const Disk *disk, bool *changed)
{
    bool comparable = seen->format == disk->format && seen->shape.cylinders == disk->shape.cylinders &&
                      disk_size(seen) == disk_size(disk);
    memset(changed, !comparable, MAX_BLOCKS);
    if (comparable) {
        note_changed_blocks(seen, disk, changed);
        return true;
    }
    if (!disk_reserve(seen, disk_size(disk)))
        return false;
    seen->shape = disk->shape;
    seen->format = disk->format;
    memcpy(seen->slots, disk->slots, disk_size(disk));
    return true;
}

/* What the entries of a file say, without a look at its data. */
typedef struct Outline {
    uint64_t layout;
    size_t records, stored_records;
    bool has_changed_block;
} Outline;

static Outline outline_of(const Directory *directory, size_t first, const bool *changed)
{
    uint32_t block_records = 1U << directory->volume.format->dpb.bsh;
    Outline outline = {0};
    for (size_t i = first, end = directory_next_file(directory, first); i < end; i++) {
        const DirectoryEntry *entry = &directory->entries[i];
        uint64_t seed =
            outline.layout ^ (uint64_t)entry->attributes << 48 ^ (uint64_t)entry->first_record << 16;
        outline.layout = hash_bytes(seed ^ entry->records, entry->blocks, sizeof entry->blocks) | 1;
        if (entry->first_record + entry->records > outline.records)
            outline.records = entry->first_record + entry->records;
        for (uint32_t slot = 0, at = 0; at < entry->records && slot < ENTRY_MAX_BLOCKS;
             slot++, at += block_records) {
            if (!entry->blocks[slot])
                continue;
            outline.stored_records +=
                entry->records - at < block_records ? entry->records - at : block_records;
            outline.has_changed_block |= changed && changed[entry->blocks[slot]];
        }
    }
    return outline;
}

Traits drive_scan_traits(const Directory *directory, size_t first_entry)
{
    enum { UNIT_RECORDS = WRITTEN_UNIT / RECORD_SIZE };
    Outline outline = outline_of(directory, first_entry, NULL);
    Traits traits = {
        directory->entries[first_entry].attributes, outline.stored_records < outline.records, {0}};
    for (size_t i = first_entry, end = directory_next_file(directory, i); traits.sparse && i < end; i++) {
        const DirectoryEntry *entry = &directory->entries[i];
        for (uint32_t record = 0; record < entry->records; record += UNIT_RECORDS) {
            uint32_t unit = (entry->first_record + record) / UNIT_RECORDS;
            if (unit < MAX_BLOCKS && directory_area_record(directory->volume.format, entry, record))
                traits.written[unit / 8] |= (uint8_t)(1U << unit % 8);
        }
    }
    return traits;
}

static uint64_t hash_of_traits(const Directory *directory, size_t first_entry)
{
    Traits traits = drive_scan_traits(directory, first_entry);
    return traits.sparse ? hash_bytes(traits.attributes, traits.written, sizeof traits.written)
                         : traits.attributes;
}

/* By sectors, which is several times as fast as directory_copy_out. */
static void copy_entry(const Volume *volume, const DirectoryEntry *entry, uint8_t *to)
{
    const DiskFormat *format = volume->format;
    uint32_t step = format->sector_size / RECORD_SIZE;
    for (uint32_t record = 0; record < entry->records; record += step) {
        uint32_t place = directory_area_record(format, entry, record) / step;
        uint32_t count = entry->records - record < step ? entry->records - record : step;
        Sector sector;
        if (place &&
            disk_sector(volume->disk, place / format->sectors, 0, place % format->sectors, &sector) &&
            sector.size == format->sector_size)
            memcpy(to + (size_t)record * RECORD_SIZE, sector.data, (size_t)count * RECORD_SIZE);
    }
}

void drive_scan_copy_out(const Directory *directory, LedgerFile *file)
{
    size_t first = file->first_entry, size = outline_of(directory, first, NULL).records * RECORD_SIZE;
    file->bytes.size = 0;
    uint8_t *bytes = buffer_extend(&file->bytes, size);
    if (!bytes)
        return;
    memset(bytes, 0, size);
    for (size_t i = first, end = directory_next_file(directory, first); i < end; i++)
        copy_entry(&directory->volume, &directory->entries[i],
                   bytes + (size_t)directory->entries[i].first_record * RECORD_SIZE);
}

static bool read_file(LedgerFile *file, const Directory *directory)
{
    drive_scan_copy_out(directory, file);
    file->now = packing_hash(&file->bytes);
    bool read = !file->bytes.failed;
    if (!read || file->now == file->saved)
        buffer_free(&file->bytes);
    return read;
}

static bool scan_files(LooseSave *loose, const Directory *directory, const bool *changed)
{
    size_t allowance = MAX_CLAIMED_BYTES / RECORD_SIZE;
    for (size_t i = 0; i < directory->count; i = directory_next_file(directory, i)) {
        FileName name = renaming_apply(&loose->to_save, &directory->entries[i].name);
        LedgerFile *file = ledger_get(loose, &name);
        if (!file)
            return false;
        Outline outline = outline_of(directory, i, changed);
        file->first_entry = i;
        file->too_large = outline.records > allowance;
        if (file->too_large) {
            file->layout = 0;
            continue;
        }
        allowance -= outline.records;
        if (outline.layout == file->layout && !outline.has_changed_block)
            continue;
        file->layout = outline.layout;
        file->traits = hash_of_traits(directory, i);
        if (changed && !read_file(file, directory))
            return false;
    }
    return true;
}

static bool scan(LooseSave *loose, Disk *disk, Directory *directory, bool reads_files)
{
    bool changed[MAX_BLOCKS];
    if (!directory_read(directory, &(Volume){.disk = disk, .format = disk->format}))
        return false;
    for (size_t i = 0; i < loose->files.count; i++)
        ((LedgerFile *)loose->files.items[i])->first_entry = SIZE_MAX;
    if (!look(&loose->seen, disk, changed) || !scan_files(loose, directory, reads_files ? changed : NULL)) {
        loose->seen.format = NULL; /* so that the next look takes nothing for granted */
        drive_scan_end(loose, directory);
        return false;
    }
    for (size_t i = 0; i < loose->files.count; i++) {
        LedgerFile *file = loose->files.items[i];
        if (file->first_entry == SIZE_MAX) {
            file->now = file->traits = file->layout = 0;
            file->too_large = false;
        }
    }
    return true;
}

bool drive_scan_first(LooseSave *loose, Disk *disk)
{
    Directory directory;
    if (!scan(loose, disk, &directory, false))
        return false;
    for (size_t i = 0; i < loose->files.count; i++) {
        LedgerFile *file = loose->files.items[i];
        file->now = file->saved;
        file->saved_traits = file->traits;
    }
    drive_scan_end(loose, &directory);
    return true;
}

bool drive_scan(LooseSave *loose, Disk *disk, Directory *directory)
{
    return scan(loose, disk, directory, true);
}

void drive_scan_end(LooseSave *loose, Directory *directory)
{
    for (size_t i = 0; i < loose->files.count; i++)
        buffer_free(&((LedgerFile *)loose->files.items[i])->bytes);
    directory_free(directory);
}
