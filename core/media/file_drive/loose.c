#include "core/media/file_drive/loose.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"
#include "core/media/file_drive/loose_save.h"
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

LooseFile *loose_find(Loose *loose, const FileName *name, bool add)
{
    size_t low = 0, high = loose->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = memcmp(&loose->known[middle].name, name, sizeof *name);
        if (order == 0)
            return &loose->known[middle];
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (!add)
        return NULL;
    if (loose->count == loose->capacity) {
        LooseFile *known = realloc(loose->known, (2 * loose->capacity + 1) * sizeof *known);
        if (!known)
            return NULL;
        loose->known = known;
        loose->capacity = 2 * loose->capacity + 1;
    }
    memmove(&loose->known[low + 1], &loose->known[low], (loose->count++ - low) * sizeof(LooseFile));
    loose->known[low] = (LooseFile){.name = *name};
    return &loose->known[low];
}

uint64_t loose_hash(Buffer *bytes)
{
    while (bytes->size % RECORD_SIZE && !bytes->failed)
        buffer_add_byte(bytes, END_OF_TEXT);
    return hash_bytes(0, bytes->bytes, bytes->size) | 1;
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

static bool claim_name(Loose *loose, LooseSource *source)
{
    source->named = !loose_find(loose, &source->name, false) && loose_find(loose, &source->name, true);
    return source->named;
}

/* Programs look for their files by name, so a name that is legal as it stands has first claim. */
static bool give_names(Loose *loose, LooseSource *sources, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        sources[i].named = false;
        if (name_make_legal(sources[i].path, &sources[i].name) || sources[i].rank == RANK_OPENED)
            claim_name(loose, &sources[i]);
    }
    FileName last_base = {0};
    uint32_t number = 0;
    for (size_t i = 0; i < count; i++) {
        LooseSource *source = &sources[i];
        if (source->named || claim_name(loose, source))
            continue;
        FileName base = source->name;
        number = memcmp(&base, &last_base, sizeof base) == 0 ? number : 0;
        last_base = base;
        do {
            source->name = base;
            name_add_number(&source->name, ++number);
        } while (!claim_name(loose, source) && number <= 2 * LOOSE_MAX_SOURCES);
        if (!source->named)
            return false;
    }
    return true;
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
        size_t spare = setup->bystanders && source->rank > RANK_NAMESAKE ? ROOM_BESIDE_BYSTANDERS : 0;
        source->chosen =
            source->size <= LOOSE_MAX_BYTES && packer_count(&packer, (size_t)source->size, spare);
    }
    qsort(setup->sources, setup->count, sizeof(LooseSource), by_rank_and_path);
    while (format != largest && !all_fit(setup, format, ROOM_TO_WORK))
        format++;
    return format;
}

typedef struct Packing {
    Loose *loose;
    Packer packer;
    Buffer bytes;
    bool cramped;
    uint32_t left_out;
    Fault first_left_out;
} Packing;

static void leave_out(Packing *packing, const char *path, const char *cause)
{
    if (packing->left_out++ == 0)
        fault_set(&packing->first_left_out, "%.100s: %.150s", path_name(path), cause);
}

static bool pack(Packing *packing, LooseFile *file, const char *path)
{
    PackedFile packed = {file->name, file->attributes, file->sparse, packing->bytes.bytes,
                         packing->bytes.size};
    file->on_drive = packer_add(&packing->packer, &packed);
    packing->cramped |= !file->on_drive;
    if (!file->on_drive)
        leave_out(packing, path, "the drive of 8 MB at most has no room for it");
    return file->on_drive;
}

static void pack_saved_file(Packing *packing, const char *path)
{
    Loose *loose = packing->loose;
    FileName name;
    Fault fault;
    LooseFile *file = name_from_host(path, &name) ? loose_find(loose, &name, true) : NULL;
    if (!file || file->saved)
        return;
    if (!host_read(loose->files, path_format("%s/%s", loose->folder.text, path).text, LOOSE_MAX_BYTES,
                   &packing->bytes, &fault)) {
        leave_out(packing, path, fault.text);
        return;
    }
    uint64_t hash = loose_hash(&packing->bytes);
    if (!pack(packing, file, path))
        return;
    file->saved = hash;
    if (strcmp(path, name_for_host(&name).text) != 0)
        file->saved_as = text_copy(path);
}

static void pack_saved_folder(Packing *packing, const char *prefix)
{
    Listing listing = host_list(packing->loose->files,
                                path_format("%s/%s", packing->loose->folder.text, prefix).text, LIST_FILES);
    for (size_t i = 0; i < listing.count; i++)
        pack_saved_file(packing, path_format("%s%s", prefix, listing.names[i]).text);
    listing_free(&listing);
}

static void pack_save(Packing *packing)
{
    host_recover(packing->loose->files, packing->loose->folder.text);
    loose_read_index(packing->loose);
    pack_saved_folder(packing, "");
    Listing users = host_list(packing->loose->files, packing->loose->folder.text, LIST_FOLDERS);
    for (size_t i = 0; i < users.count; i++) {
        host_recover(packing->loose->files,
                     path_format("%s/%s", packing->loose->folder.text, users.names[i]).text);
        pack_saved_folder(packing, path_format("%s/", users.names[i]).text);
    }
    listing_free(&users);
}

static bool pack_original(Packing *packing, const LooseSetup *setup, const LooseSource *source, Fault *fault)
{
    Loose *loose = packing->loose;
    if (!source->chosen || !setup->read(setup->context, source, &packing->bytes, fault)) {
        if (!source->chosen)
            fault_set(fault, "the drive of 8 MB at most has no room for it");
        if (!setup->bystanders || source->rank == RANK_NAMESAKE)
            leave_out(packing, source->path, fault->text);
        return source->rank != RANK_OPENED;
    }
    LooseFile *file = loose_find(loose, &source->name, false);
    file->exact_size = (uint32_t)packing->bytes.size;
    uint64_t hash = loose_hash(&packing->bytes);
    loose->originals = hash_bytes(loose->originals ^ hash, &file->name, sizeof file->name);
    bool erased = file->deleted == hash && source->rank != RANK_OPENED;
    if (file->saved || erased || pack(packing, file, source->path))
        file->original = hash;
    return true;
}

static bool pack_all(Packing *packing, const LooseSetup *setup, Fault *fault)
{
    if (*setup->folder.text)
        pack_save(packing);
    for (size_t i = 0; i < setup->count; i++)
        if (!pack_original(packing, setup, &setup->sources[i], fault))
            return false;
    if (packing->bytes.failed)
        return fault_no_memory(fault);
    return packing->loose->originals || setup->count == 0 ||
           fault_set(fault, "%.300s", packing->first_left_out.text);
}

static Disk *pack_drive(Packing *packing, const LooseSetup *setup, const DiskFormat *format, Fault *fault)
{
    Loose *loose = packing->loose;
    *loose = (Loose){.files = setup->files, .folder = setup->folder};
    Disk *disk = give_names(loose, setup->sources, setup->count) ? format_new_disk(format) : NULL;
    if (!disk) {
        fault_no_memory(fault);
        return NULL;
    }
    packing->packer.volume = (Volume){.disk = disk, .format = format};
    bool packed = pack_all(packing, setup, fault);
    buffer_free(&packing->bytes);
    if (packed)
        return disk;
    disk_free(disk);
    return NULL;
}

Disk *loose_open(Loose *loose, const LooseSetup *setup, Fault *warning, Fault *fault)
{
    const DiskFormat *format = setup->count ? choose_files(setup) : formats;
    Packing packing = {.loose = loose};
    Disk *disk = pack_drive(&packing, setup, format, fault);
    /* The save may have filled a larger drive than the originals now call for, or the user may have added to
     * it. */
    while (packing.cramped && ++format < formats + COUNT(formats)) {
        disk_free(disk);
        loose_close(loose);
        packing = (Packing){.loose = loose};
        disk = pack_drive(&packing, setup, format, fault);
    }
    if (!disk)
        return NULL;
    if (packing.left_out == 1)
        fault_set(warning, "left out %.280s", packing.first_left_out.text);
    else if (packing.left_out)
        fault_set(warning, "left out %u files, the first being %.260s", packing.left_out,
                  packing.first_left_out.text);
    disk->written = false;
    return disk;
}

void loose_close(Loose *loose)
{
    while (loose->count)
        free(loose->known[--loose->count].saved_as);
    free(loose->known);
    loose->known = NULL;
}
