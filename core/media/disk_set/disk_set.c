/* Opening and closing the library, its settings, and its part of a frame. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/media/content/content.h"

static void read_diskdefs(Library *library, const char *path)
{
    if (!path || !host_has_file(&library->files, path))
        return;
    Buffer bytes = {0}, text = {0};
    Fault fault;
    if (host_read(&library->files, path, MIB, &bytes, &fault))
        text_decode((Reader){bytes.bytes, bytes.size}, &text);
    else
        shelf_tell(library, "Cannot read diskdefs: %s.", fault.text);
    uint32_t left_out =
        text.bytes ? catalogue_read_diskdefs(&library->catalogue, (char *)text.bytes, &fault) : 0;
    if (left_out == 1)
        shelf_tell(library, "diskdefs, %s.", fault.text);
    else if (left_out)
        shelf_tell(library, "diskdefs, %s. %u more were left out.", fault.text, left_out - 1);
    buffer_free(&bytes);
    buffer_free(&text);
}

/* Returns whether it changed. */
static bool set_format_id(char *stored, const char *id)
{
    id = id && strcmp(id, "auto") != 0 ? id : "";
    if (strncmp(stored, id, ID_SIZE - 1) == 0)
        return false;
    snprintf(stored, ID_SIZE, "%s", id);
    return true;
}

static bool has_cpm_disk(const Content *content)
{
    for (uint32_t i = 0; i < content->count; i++)
        if (content->found[i]->image.disk->format)
            return true;
    return false;
}

static void refuse_foreign_disk(const Library *library, const Item *item)
{
    DiskFormat found = detect_geometry(item->image.disk);
    Fault shape = {""};
    if (item->image.kind != SAVE_RAW)
        fault_set(&shape, " (%u cylinders, %s, %u sectors of %u bytes)", found.cylinders,
                  found.heads == 1 ? "1 side" : "2 sides", found.sectors, found.sector_size);
    shelf_tell(
        library,
        "Cannot open %.100s: it has no CP/M directory in a known format%s. A diskdefs file can add formats.",
        item->label, shape.text);
}

static void sort_into_drives(Library *library, const Content *content, const LibrarySetup *setup)
{
    size_t hard_disks = 0;
    for (uint32_t i = 0; i < content->count; i++) {
        Item *item = content->found[i];
        library->identity = hash_text(library->identity ^ item->origin, "disk");
        shelf_describe(library, item);
        if (!item->hard_disk)
            library->set[library->set_count++] = item;
        else if (hard_disks < DRIVES_MAX_HARD_DISKS)
            library->hard_disks[hard_disks++] = item;
        else
            shelf_tell(library, "Left out %.100s: there can be two hard disks at most.", item->label);
    }
    library->hard_disks_first = library->set_count == 0;
    for (uint32_t i = 0; i < library->set_count; i++)
        if (library->set[i] == content->named)
            library->index = (uint8_t)i;
    const char *initial = library_disk_path(library, setup->initial_index);
    if (initial && setup->initial_path && strcmp(initial, setup->initial_path) == 0)
        library->index = (uint8_t)setup->initial_index;
}

static const Machine *cpm86_machine(const Library *library)
{
    const Machine *const *machine = library->catalogue.machines;
    while (*machine && !(*machine)->runs_cpm86)
        machine++;
    return *machine;
}

static const Machine *owner_of(const Library *library, const Item *item)
{
    return item ? catalogue_owner(&library->catalogue, item->image.disk->format) : NULL;
}

static const Machine *suggest_machine(const Library *library, const Content *content)
{
    if (*content->program.name)
        return content->program.cpm86 ? cpm86_machine(library) : NULL;
    const Machine *machine = owner_of(library, content->named);
    for (uint32_t i = 0; i < content->count && !machine; i++)
        machine = owner_of(library, content->found[i]);
    for (uint32_t i = 0; i < content->count && !machine; i++)
        machine = holds_cpm86_programs(content->found[i]) ? cpm86_machine(library) : NULL;
    return machine;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* Any two floppies must fit, whatever is chosen or formatted later, and so must as many of the set's as its
 * own machine has drives. How many disks the set has counts for nothing. */
static void size_pool(Library *library)
{
    size_t largest = 0;
    for (uint32_t i = 0; i < library->set_count; i++)
        largest = larger(largest, library->set[i]->original_size);
    bool only_loose = library->set_count == 1 && library->set[0]->loose;
    library->room = only_loose ? FLOPPY_ROOM : larger(largest, FLOPPY_ROOM);
    library->pool = larger(largest, library->room) + library->room;
    if (library->suggested && largest <= FLOPPY_ROOM)
        library->pool = larger(library->pool, library->suggested->floppy_drives * largest);
    for (size_t i = 0; i < DRIVES_MAX_HARD_DISKS; i++)
        library->pool += library->hard_disks[i] ? library->hard_disks[i]->original_size : 0;
}

static bool load_content(Library *library, const LibrarySetup *setup, const char *path)
{
    Content content = {.library = library};
    if (!content_gather(&content, path)) {
        shelf_tell(library, "Cannot open %s.", content.fault.text);
        return false;
    }
    if (!has_cpm_disk(&content)) {
        refuse_foreign_disk(library, content.found[0]);
        return false;
    }
    if (content.failures == 1)
        shelf_tell(library, "Left out %s.", content.fault.text);
    else if (content.failures)
        shelf_tell(library, "Left out %u disks, the first being %s.", content.failures, content.fault.text);
    library->title = name_make_safe(content.title.text);
    library->opened_program = content.program;
    sort_into_drives(library, &content, setup);
    library->suggested = suggest_machine(library, &content);
    size_pool(library);
    return true;
}

Library *library_open(const LibrarySetup *setup, const char *path)
{
    Library *library = calloc(1, sizeof *library);
    if (!library) {
        if (setup->tell_user)
            setup->tell_user(setup->context, "There is not enough memory.");
        return NULL;
    }
    library->files = setup->files;
    library->context = setup->context;
    library->tell_user = setup->tell_user;
    library->save_folder = path_format("%s", setup->save_folder ? setup->save_folder : "");
    library->catalogue.machines = setup->machines;
    if (*library->save_folder.text)
        host_recover(&library->files, library->save_folder.text);
    read_diskdefs(library, setup->diskdefs);
    library_configure(library, &setup->settings);
    if (load_content(library, setup, path))
        return library;
    library_close(library);
    return NULL;
}

void library_close(Library *library)
{
    if (!library)
        return;
    library->closing = true;
    /* A second instance that only ever ran ahead must not write over the first one's saves. */
    if (!library->has_run_ahead || library->has_been_live)
        library_flush(library);
    while (library->item_count)
        item_free(library->items[--library->item_count]);
    catalogue_free(&library->catalogue);
    free(library);
}

const Machine *library_suggested_machine(const Library *library)
{
    return library->suggested;
}

const char *library_title(const Library *library)
{
    return library->title.text;
}

void library_configure(Library *library, const LibrarySettings *settings)
{
    bool floppies = set_format_id(library->floppy_format, settings->floppy_format);
    bool hard_disks = set_format_id(library->hard_disk_format, settings->hard_disk_format);
    for (size_t i = 0; i < library->item_count; i++)
        if (library->items[i]->hard_disk ? hard_disks : floppies)
            shelf_reopen(library, library->items[i]);
    bool second_changed = settings->second_drive != library->second_drive;
    library->second_drive = settings->second_drive;
    library->write_protected = settings->write_protected;
    if (!library->machine)
        return;
    if (second_changed)
        mount_choose_second(library);
    if (second_changed || floppies)
        mount_arrange(library);
    else
        mount_publish(library);
}

const DiskFormat *library_format(const Library *library, const Machine *const *all_machines, size_t index)
{
    const Catalogue built_in = {.machines = all_machines};
    const DiskFormat *format, *last = NULL;
    for (size_t i = 0; (format = catalogue_row(library ? &library->catalogue : &built_in, i));
         i++, last = format)
        if ((!last || strcmp(last->id, format->id) != 0) && index-- == 0)
            break;
    return format;
}

void library_end_frame(Library *library, bool may_save)
{
    library->has_been_live |= may_save;
    library->has_run_ahead |= !may_save;
    for (size_t i = 0; i < library->item_count; i++) {
        Item *item = library->items[i];
        if (item->image.disk->relaid) {
            shelf_detect_again(library, item);
            mount_publish(library);
        }
        saves_count_frame(library, item, may_save);
    }
}

bool library_flush(Library *library)
{
    bool saved = true;
    for (size_t i = 0; i < library->item_count; i++)
        saved &= saves_flush(library, library->items[i]);
    return saved;
}
