#include "core/media/file_drive/loose.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"
#include "core/media/formats/catalogue.h"

enum { ROOM_TO_WORK = MIB, ROOM_BESIDE_BYSTANDERS = 512 * KIB };

/* The drive is in every state, so it is the smallest that leaves room to work. */
static const DiskFormat formats[] = {
    {.id = "files-2m",
     .name = "Files, 2 MB",
     .cylinders = 128,
     .heads = 1,
     .sectors = 32,
     .sector_size = 512,
     .encoding = ENCODING_MFM,
     .fixed = true,
     .dpb = {.spt = 128, .bsh = 4, .blm = 15, .dsm = 1023, .drm = 511, .al0 = 0xFF}},
    {.id = "files-4m",
     .name = "Files, 4 MB",
     .cylinders = 256,
     .heads = 1,
     .sectors = 32,
     .sector_size = 512,
     .encoding = ENCODING_MFM,
     .fixed = true,
     .dpb = {.spt = 128, .bsh = 5, .blm = 31, .exm = 1, .dsm = 1023, .drm = 1023, .al0 = 0xFF}},
    {.id = "files-8m",
     .name = "Files, 8 MB",
     .cylinders = 512,
     .heads = 1,
     .sectors = 32,
     .sector_size = 512,
     .encoding = ENCODING_MFM,
     .fixed = true,
     .dpb = {.spt = 128, .bsh = 5, .blm = 31, .exm = 1, .dsm = 2047, .drm = 2047, .al0 = 0xFF, .al1 = 0xFF}},
};

const DiskFormat *loose_format(uint32_t key)
{
    for (size_t i = 0; i < COUNT(formats); i++)
        if (catalogue_key(&formats[i]) == key)
            return &formats[i];
    return NULL;
}

static int by_rank_and_path(const void *left, const void *right)
{
    const LooseSource *a = left, *b = right;
    return a->rank != b->rank ? (int)a->rank - (int)b->rank : text_natural_order(a->path, b->path);
}

static int by_rank_and_size(const void *left, const void *right)
{
    const LooseSource *a = left, *b = right;
    if (a->rank == b->rank && a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return by_rank_and_path(a, b);
}

/* The names that are taken, in order. It has room for one to each source. */
typedef struct TakenNames {
    FileName *names;
    size_t count;
} TakenNames;

static bool claim_name(TakenNames *taken, LooseSource *source)
{
    size_t low = 0, high = taken->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = memcmp(&taken->names[middle], &source->name, sizeof(FileName));
        if (order == 0)
            return false;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    memmove(&taken->names[low + 1], &taken->names[low], (taken->count++ - low) * sizeof(FileName));
    taken->names[low] = source->stored_name = source->former_name = source->name;
    return source->named = true;
}

/* Programs look for their files by name, so a name that is legal as it stands has first claim. */
static bool claim_names(TakenNames *taken, LooseSource *sources, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        sources[i].named = false;
        if (name_make_legal(sources[i].path, &sources[i].name) || sources[i].rank == RANK_OPENED)
            claim_name(taken, &sources[i]);
    }
    FileName last_base = {0};
    uint32_t number = 0;
    for (size_t i = 0; i < count; i++) {
        LooseSource *source = &sources[i];
        if (source->named || claim_name(taken, source))
            continue;
        FileName base = source->name;
        number = memcmp(&base, &last_base, sizeof base) == 0 ? number : 0;
        last_base = base;
        do {
            source->name = base;
            name_add_number(&source->name, ++number);
        } while (!claim_name(taken, source) && number <= 2 * LOOSE_MAX_SOURCES);
        if (!source->named)
            return false;
    }
    return true;
}

static bool give_names(const LooseSetup *setup)
{
    TakenNames taken = {calloc(setup->count + 1, sizeof(FileName)), 0};
    bool named = taken.names && claim_names(&taken, setup->sources, setup->count);
    free(taken.names);
    return named;
}

static bool all_fit(const LooseSetup *setup, const DiskFormat *format, size_t spare)
{
    Packer packer = {.volume.format = format};
    for (size_t i = 0; i < setup->count; i++)
        if (setup->sources[i].chosen && !packer_count(&packer, (size_t)setup->sources[i].size, spare))
            return false;
    return true;
}

/* The choice rests on the originals alone, so that saving does not change the size of a state. */
static const DiskFormat *choose_files(const LooseSetup *setup)
{
    const DiskFormat *largest = &formats[COUNT(formats) - 1], *format = formats;
    Packer packer = {.volume.format = largest};
    qsort(setup->sources, setup->count, sizeof(LooseSource), by_rank_and_size);
    for (LooseSource *source = setup->sources; source < setup->sources + setup->count; source++) {
        size_t spare = setup->bystanders && source->rank > RANK_OVERLAY ? ROOM_BESIDE_BYSTANDERS : 0;
        source->chosen =
            source->size <= LOOSE_MAX_BYTES && packer_count(&packer, (size_t)source->size, spare);
    }
    qsort(setup->sources, setup->count, sizeof(LooseSource), by_rank_and_path);
    while (format != largest && !all_fit(setup, format, ROOM_TO_WORK))
        format++;
    return format;
}

/* False where the drive is of no use without this file. */
static bool pack_original(Packing *packing, LooseSource *source, Fault *fault)
{
    if (source->covered)
        return true;
    if (!source->chosen) {
        name_list_add(&packing->no_room, path_name(source->path));
        fault_set(fault, "the drive of 8 MB at most has no room for it");
    } else if (!packing_read(packing, source, fault)) {
        packing_note_unreadable(packing, source->path, fault->text);
    } else {
        PackedFile file = {.name = source->name, .attributes = source->attributes};
        source->on_drive = packing_add(packing, file, source->path);
        return true;
    }
    return source->rank != RANK_OPENED;
}

static bool pack_all(Packing *packing, LooseSave *save, Fault *fault)
{
    const LooseSetup *setup = packing->setup;
    bool any_read = setup->count == 0;
    for (LooseSource *source = setup->sources; source && source < setup->sources + setup->count; source++)
        source->covered = source->on_drive = false;
    loose_save_pack(save, packing);
    for (size_t i = 0; i < setup->count; i++) {
        if (!pack_original(packing, &setup->sources[i], fault))
            return false;
        any_read |= setup->sources[i].hash_as_read != 0;
    }
    if (packing->bytes.failed || !loose_save_finish(save, packing))
        return fault_no_memory(fault);
    return any_read || fault_set(fault, "%s", packing_warning(packing).text);
}

static Disk *pack_drive(Packing *packing, LooseSave *save, const DiskFormat *format, Fault *fault)
{
    Disk *disk = format_new_disk(format);
    *packing = (Packing){.setup = packing->setup, .packer.volume = {.disk = disk, .format = format}};
    bool packed = disk ? pack_all(packing, save, fault) : fault_no_memory(fault);
    buffer_free(&packing->bytes);
    if (packed)
        return disk;
    disk_free(disk);
    return NULL;
}

Disk *loose_open(LooseSave *save, const LooseSetup *setup, Fault *warning, Fault *fault)
{
    const DiskFormat *format = setup->count ? choose_files(setup) : formats;
    if (!give_names(setup)) {
        fault_no_memory(fault);
        return NULL;
    }
    Packing packing = {.setup = setup};
    Disk *disk = pack_drive(&packing, save, format, fault);
    /* The save may have filled a larger drive than the originals now call for, or the user may have added to
     * it. */
    while (packing.cramped && ++format < formats + COUNT(formats)) {
        disk_free(disk);
        disk = pack_drive(&packing, save, format, fault);
    }
    if (!disk)
        return NULL;
    *warning = packing_warning(&packing);
    disk->written = false;
    return disk;
}
