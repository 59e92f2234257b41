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

static int by_precedence(const LooseSource *a, const LooseSource *b)
{
    return a->distance != b->distance ? (int)a->distance - (int)b->distance : (int)a->rank - (int)b->rank;
}

static int by_precedence_and_path(const void *left, const void *right)
{
    const LooseSource *a = left, *b = right;
    return by_precedence(a, b) ? by_precedence(a, b) : text_natural_order(a->path, b->path);
}

static int by_precedence_and_size(const void *left, const void *right)
{
    const LooseSource *a = left, *b = right;
    if (by_precedence(a, b) == 0 && a->size != b->size)
        return a->size < b->size ? -1 : 1;
    return by_precedence_and_path(a, b);
}

static bool all_fit(const LooseSetup *setup, const DiskFormat *format, size_t spare)
{
    Packer packer = {.volume.format = format};
    for (size_t i = 0; i < setup->count; i++)
        if (setup->sources[i].chosen && !setup->sources[i].is_added &&
            !packer_count(&packer, (size_t)setup->sources[i].size, spare))
            return false;
    return true;
}

/* The choice rests on the originals alone, so that saving does not change the size of a state. */
const DiskFormat *loose_choose(const LooseSetup *setup)
{
    const DiskFormat *largest = &formats[COUNT(formats) - 1],
                     *format = setup->smallest ? setup->smallest : formats;
    if (setup->count == 0)
        return format;
    Packer packer = {.volume.format = largest};
    qsort(setup->sources, setup->count, sizeof(LooseSource), by_precedence_and_size);
    for (LooseSource *source = setup->sources; source < setup->sources + setup->count; source++) {
        size_t spare = setup->bystanders && source->rank > RANK_OVERLAY ? ROOM_BESIDE_BYSTANDERS : 0;
        source->chosen =
            source->size <= LOOSE_MAX_BYTES && packer_count(&packer, (size_t)source->size, spare);
    }
    qsort(setup->sources, setup->count, sizeof(LooseSource), by_precedence_and_path);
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
    for (size_t i = 0; i < setup->count; i++)
        setup->sources[i].covered = setup->sources[i].on_drive = false;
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
    const DiskFormat *format = loose_choose(setup);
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
