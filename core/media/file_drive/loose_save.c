/* Saving the drive of loose files. New files are written first, then the index, and only then is anything
 * removed, so a crash in the middle of a rename leaves both names and not neither. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/media/file_drive/loose_save.h"

/* No guest's name comes out like this one. */
static const char index_name[] = "warmboot.index";
static const char index_heading[] = "warmboot index 1\n";

/* Sparse files, or a scribbled directory, can claim far more than the drive holds. */
enum { MAX_SAVED_BYTES = 8 * LOOSE_MAX_BYTES, ATTRIBUTES_SPARSE = 0x8000 };

static LooseFile *loose_find(LooseSave *loose, const FileName *name, bool add)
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

static uint64_t loose_hash(Buffer *bytes)
{
    while (bytes->size % RECORD_SIZE && !bytes->failed)
        buffer_add_byte(bytes, END_OF_TEXT);
    return hash_bytes(0, bytes->bytes, bytes->size) | 1;
}

static void loose_read_index(LooseSave *loose)
{
    Buffer bytes = {0}, text = {0};
    Fault ignored;
    if (host_read(loose->files, path_format("%s/%s", loose->folder.text, index_name).text, MIB, &bytes,
                  &ignored)) {
        loose->index_hash = hash_bytes(0, bytes.bytes, bytes.size);
        text_decode((Reader){bytes.bytes, bytes.size}, &text);
    }
    char *rest = (char *)text.bytes;
    for (char *line; rest && (line = text_next_line(&rest));) {
        char *number = strchr(line, ' '), *path = NULL;
        uint64_t value = number ? strtoull(number, &path, 16) : 0;
        FileName name;
        LooseFile *file =
            path && name_from_host(text_trim(path), &name) ? loose_find(loose, &name, true) : NULL;
        if (file && text_starts_with(line, "erased ")) {
            file->deleted = value;
        } else if (file && text_starts_with(line, "attributes ")) {
            file->attributes = (uint16_t)(value & (ATTRIBUTES_SPARSE - 1));
            file->sparse = value & ATTRIBUTES_SPARSE;
        }
    }
    buffer_free(&bytes);
    buffer_free(&text);
}

typedef struct Saving {
    LooseSave *loose;
    bool diverged;
    const char *backup_folder;
    Buffer bytes, old;
    size_t total;
    Fault *fault;
} Saving;

static Path path_in(const char *folder, const LooseFile *file)
{
    return path_format("%s/%s", folder, file->saved_as ? file->saved_as : name_for_host(&file->name).text);
}

static bool back_up(Saving *saving, LooseFile *file, uint64_t replacement)
{
    const HostFiles *files = saving->loose->files;
    Path path = path_in(saving->loose->folder.text, file);
    if (!host_has_file(files, path.text))
        return true;
    if (!host_read(files, path.text, MAX_SAVED_BYTES, &saving->old, saving->fault))
        return false;
    size_t size = saving->old.size;
    uint64_t hash = loose_hash(&saving->old);
    if (hash == replacement || hash == file->backed_up || (hash == file->saved && !saving->diverged))
        return true;
    if (!host_write(files, path_in(saving->backup_folder, file).text, saving->old.bytes, size, saving->fault))
        return false;
    file->backed_up = hash;
    return true;
}

/* A file that was only renamed or copied gets back the length that its original has. */
static size_t exact_size(const LooseSave *loose, uint64_t hash, size_t size)
{
    for (size_t i = 0; i < loose->count; i++)
        if (loose->known[i].original == hash && loose->known[i].exact_size < size)
            return loose->known[i].exact_size;
    return size;
}

static bool remove_saved(Saving *saving, LooseFile *file)
{
    const HostFiles *files = saving->loose->files;
    Path path = path_in(saving->loose->folder.text, file);
    if (!back_up(saving, file, 0))
        return false;
    if (!files->remove(files->context, path.text) && host_has_file(files, path.text))
        return fault_set(saving->fault, "an old file in the save folder cannot be removed");
    file->saved = 0;
    return true;
}

static bool save_file(Saving *saving, const Directory *directory, size_t index)
{
    LooseSave *loose = saving->loose;
    LooseFile *file = loose_find(loose, &directory->entries[index].name, true);
    bool sparse = directory_copy_out(directory, index, &saving->bytes);
    if (!file || saving->bytes.failed)
        return fault_no_memory(saving->fault);
    saving->total += saving->bytes.size;
    if (saving->total > MAX_SAVED_BYTES)
        return fault_set(saving->fault, "its directory claims more than %d MiB of files",
                         MAX_SAVED_BYTES / MIB);
    file->on_drive = true;
    file->attributes = directory->entries[index].attributes;
    file->sparse = sparse;
    uint64_t hash = loose_hash(&saving->bytes);
    if (hash == (file->saved ? file->saved : file->original))
        return true;
    if (hash == file->original)
        return remove_saved(saving, file);
    if (!back_up(saving, file, hash) ||
        !host_write(loose->files, path_in(loose->folder.text, file).text, saving->bytes.bytes,
                    exact_size(loose, hash, saving->bytes.size), saving->fault))
        return false;
    file->saved = hash;
    return true;
}

static void add_index_line(Buffer *text, const char *kind, uint64_t value, const LooseFile *file)
{
    Path line = path_format("%s %" PRIx64 " %s\n", kind, value, name_for_host(&file->name).text);
    buffer_add(text, line.text, strlen(line.text));
}

static bool save_index(Saving *saving)
{
    LooseSave *loose = saving->loose;
    Buffer *text = &saving->bytes;
    text->size = 0;
    buffer_add(text, index_heading, strlen(index_heading));
    for (LooseFile *file = loose->known; file && file < loose->known + loose->count; file++) {
        file->deleted = file->on_drive ? 0 : file->original ? file->original : file->deleted;
        if (file->deleted)
            add_index_line(text, "erased", file->deleted, file);
        if (file->on_drive && (file->attributes || file->sparse))
            add_index_line(text, "attributes", file->attributes | (file->sparse ? ATTRIBUTES_SPARSE : 0U),
                           file);
    }
    if (text->failed)
        return fault_no_memory(saving->fault);
    uint64_t hash = hash_bytes(0, text->bytes, text->size);
    if (loose->index_hash ? hash == loose->index_hash : text->size == strlen(index_heading))
        return true;
    if (!host_write(loose->files, path_format("%s/%s", loose->folder.text, index_name).text, text->bytes,
                    text->size, saving->fault))
        return false;
    loose->index_hash = hash;
    return true;
}

static bool save_all(Saving *saving, const Directory *directory)
{
    LooseSave *loose = saving->loose;
    for (size_t i = 0; i < loose->count; i++)
        loose->known[i].on_drive = false;
    for (size_t i = 0; i < directory->count; i = directory_next_file(directory, i))
        if (!save_file(saving, directory, i))
            return false;
    if (!save_index(saving))
        return false;
    for (size_t i = 0; i < loose->count; i++)
        if (loose->known[i].saved && !loose->known[i].on_drive && !remove_saved(saving, &loose->known[i]))
            return false;
    return true;
}

bool loose_save(LooseSave *loose, Disk *disk, bool diverged, const char *backup_folder, Fault *fault)
{
    Directory directory;
    if (!directory_read(&directory, &(Volume){.disk = disk, .format = disk->format}))
        return fault_no_memory(fault);
    Saving saving = {.loose = loose, .diverged = diverged, .backup_folder = backup_folder, .fault = fault};
    bool saved = save_all(&saving, &directory);
    buffer_free(&saving.bytes);
    buffer_free(&saving.old);
    directory_free(&directory);
    return saved;
}

void loose_rebase(LooseSave *loose, Disk *disk, uint64_t originals)
{
    Directory directory;
    if (originals == loose->originals ||
        !directory_read(&directory, &(Volume){.disk = disk, .format = disk->format}))
        return;
    for (size_t i = 0; i < loose->count; i++)
        loose->known[i].on_drive = false;
    for (size_t i = 0; i < directory.count; i++) {
        LooseFile *file = loose_find(loose, &directory.entries[i].name, false);
        if (file)
            file->on_drive = true;
    }
    for (size_t i = 0; i < loose->count; i++)
        if (!loose->known[i].on_drive)
            loose->known[i].original = 0;
    loose->originals = originals;
    directory_free(&directory);
}

static void pack_saved_file(LooseSave *loose, Packing *packing, const char *path)
{
    FileName name;
    Fault fault;
    LooseFile *file = name_from_host(path, &name) ? loose_find(loose, &name, true) : NULL;
    if (!file || file->saved)
        return;
    if (!host_read(loose->files, path_format("%s/%s", loose->folder.text, path).text, LOOSE_MAX_BYTES,
                   &packing->bytes, &fault)) {
        packing_note_unreadable(packing, path, fault.text);
        return;
    }
    uint64_t hash = loose_hash(&packing->bytes);
    if (!packing_add(packing, (PackedFile){name, file->attributes, file->sparse, NULL, 0, NULL}, path))
        return;
    file->saved = hash;
    if (strcmp(path, name_for_host(&name).text) != 0)
        file->saved_as = text_copy(path);
}

static void pack_saved_folder(LooseSave *loose, Packing *packing, const char *prefix)
{
    Listing listing =
        host_list(loose->files, path_format("%s/%s", loose->folder.text, prefix).text, LIST_FILES);
    for (size_t i = 0; i < listing.count; i++)
        pack_saved_file(loose, packing, path_format("%s%s", prefix, listing.names[i]).text);
    listing_free(&listing);
}

static void pack_save(LooseSave *loose, Packing *packing)
{
    host_recover(loose->files, loose->folder.text);
    loose_read_index(loose);
    pack_saved_folder(loose, packing, "");
    Listing users = host_list(loose->files, loose->folder.text, LIST_FOLDERS);
    for (size_t i = 0; i < users.count; i++) {
        host_recover(loose->files, path_format("%s/%s", loose->folder.text, users.names[i]).text);
        pack_saved_folder(loose, packing, path_format("%s/", users.names[i]).text);
    }
    listing_free(&users);
}

void loose_close(LooseSave *loose)
{
    while (loose->count)
        free(loose->known[--loose->count].saved_as);
    free(loose->known);
    *loose = (LooseSave){.files = loose->files, .folder = loose->folder};
}

void loose_save_pack(LooseSave *loose, Packing *packing)
{
    loose_close(loose);
    if (*loose->folder.text)
        pack_save(loose, packing);
    for (size_t i = 0; i < packing->setup->count; i++) {
        LooseSource *source = &packing->setup->sources[i];
        const LooseFile *file = loose_find(loose, &source->name, false);
        Fault ignored;
        source->attributes = file ? file->attributes : 0;
        if (file && source->chosen && packing_read(packing, source, &ignored))
            source->covered =
                file->saved || (file->deleted == source->hash_as_read && source->rank != RANK_OPENED);
    }
}

bool loose_save_finish(LooseSave *loose, Packing *packing)
{
    for (size_t i = 0; i < packing->setup->count; i++) {
        const LooseSource *source = &packing->setup->sources[i];
        if (!source->covered && !source->on_drive)
            continue;
        LooseFile *file = loose_find(loose, &source->name, true);
        if (!file)
            return false;
        file->original = source->hash_as_packed;
        file->exact_size = (uint32_t)source->size;
        loose->originals =
            hash_bytes(loose->originals ^ source->hash_as_read, &file->name, sizeof file->name);
    }
    return true;
}
