#include "core/media/disk_set/private.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The content's own disks are numbered from 1; the others go by their origin, to be the same in each run. */
enum { LATER_SERIALS = 0x8000 };

void shelf_tell(const Library *library, const char *format, ...)
{
    char message[2 * sizeof(Fault)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (library->tell_user)
        library->tell_user(library->context, message);
}

DetectHints shelf_hints(const Library *library)
{
    return (DetectHints){.catalogue = &library->catalogue,
                         .machine = library->machine,
                         .floppy_format = library->floppy_format,
                         .hard_disk_format = library->hard_disk_format};
}

void item_free(Item *item)
{
    if (!item)
        return;
    disk_free(item->image.disk);
    if (item->loose)
        loose_close(item->loose);
    free(item->loose);
    free(item->label);
    free(item->path);
    free(item);
}

void shelf_describe(const Library *library, const Item *item)
{
    const Verdict *verdict = &item->image.verdict;
    if (*item->image.warning.text)
        shelf_tell(library, "%.100s: %s.", item->label, item->image.warning.text);
    if (!item->image.disk->format)
        shelf_tell(library,
                   "%.100s has no CP/M directory in a known format; only an original system can use it.",
                   item->label);
    else if (verdict->certainty == GUESSED_BLANK && library->machine)
        shelf_tell(library,
                   "%.100s is empty, and is taken for %s. The disk format option can choose another.",
                   item->label, verdict->format->name);
    else if (verdict->certainty == DOUBT_RIVAL)
        shelf_tell(library,
                   "%.100s is read as %s, but may be %s. It is write-protected until you set the disk format "
                   "option.",
                   item->label, verdict->format->name, verdict->rival->name);
    else if (verdict->certainty == DOUBT_SIZE)
        shelf_tell(library,
                   "%.100s is read as %s, but is too short for that. It is write-protected until you set the "
                   "disk format option.",
                   item->label, verdict->format->name);
    else if (verdict->certainty == DOUBT_DIRECTORY)
        shelf_tell(library,
                   "%.100s is read as %s, but its directory is not sound in that format. It is "
                   "write-protected; see the disk format option.",
                   item->label, verdict->format->name);
}

static Item *named(const Library *library, const char *save_name)
{
    for (size_t i = 0; i < library->item_count; i++)
        if (text_equal(library->items[i]->save_name, save_name))
            return library->items[i];
    return NULL;
}

static uint16_t new_serial(const Library *library, const Item *item)
{
    if (library->pool == 0)
        return (uint16_t)(library->item_count + 1);
    for (uint64_t hash = item->origin;; hash++) {
        uint16_t serial = (uint16_t)(hash | LATER_SERIALS);
        size_t i = 0;
        while (i < library->item_count && library->items[i]->serial != serial)
            i++;
        if (i == library->item_count)
            return serial;
    }
}

Item *shelf_add(Library *library, Item *item, Fault *fault)
{
    if (library->item_count == SHELF_MAX_ITEMS) {
        fault_set(fault, "too many disks have been added");
        item_free(item);
        return NULL;
    }
    /* Copies of one disk, such as blanks in several folders, must not share a save. */
    size_t length = strlen(item->save_name);
    Item *namesake;
    for (unsigned copy = 2; (namesake = named(library, item->save_name)); copy++) {
        if (item->loose || strcmp(namesake->path, item->path) == 0) {
            item_free(item);
            return namesake;
        }
        snprintf(item->save_name + length, sizeof item->save_name - length, "-%u", copy);
    }
    const DiskFormat *format = item->image.disk->format;
    item->hard_disk = !item->loose && format && format->fixed;
    item->original_size = disk_size(item->image.disk);
    item->serial = new_serial(library, item);
    library->items[library->item_count++] = item;
    saves_load(library, item);
    return item;
}

uint64_t shelf_blank_origin(const DiskFormat *format)
{
    return hash_text(catalogue_key(format), "blank");
}

Item *shelf_blank(Library *library, const DiskFormat *format)
{
    for (size_t i = 0; i < library->item_count; i++)
        if (library->items[i]->origin == shelf_blank_origin(format))
            return library->items[i];
    Item *item = calloc(1, sizeof *item);
    if (!item)
        return NULL;
    item->image = (Image){.disk = format_new_disk(format),
                          .kind = SAVE_RAW,
                          .verdict = {.format = format, .layout.geometry = *format}};
    item->label = text_copy("Blank disk");
    item->path = text_copy("");
    item->origin = shelf_blank_origin(format);
    snprintf(item->save_name, sizeof item->save_name, "%s-blank-%.40s-%08" PRIx32, library->title.text,
             format->id, (uint32_t)library->identity);
    Fault fault;
    if (item->image.disk && item->label && item->path)
        return shelf_add(library, item, &fault);
    item_free(item);
    return NULL;
}

void shelf_detect_again(Library *library, Item *item)
{
    Disk *disk = item->image.disk;
    disk->relaid = false;
    if (item->loose || item->hard_disk)
        return;
    DetectHints hints = shelf_hints(library);
    hints.expected = disk->format;
    Verdict verdict = detect_disk(&hints, disk);
    /* A disk that is half formatted looks doubtful, but protecting it would stop the formatter. */
    bool usable = verdict.format && !verdict.format->fixed && !verdict.layout.complemented &&
                  !verdict_in_doubt(&verdict);
    disk->format = usable ? verdict.format : NULL;
}

/* A raw image has no geometry of its own, so another format means reading its bytes anew. */
bool shelf_reopen(Library *library, Item *item)
{
    if (item->loose)
        return false;
    Buffer file = {0};
    Image image = {0};
    Fault fault;
    DetectHints hints = shelf_hints(library);
    const Disk *old = item->image.disk;
    saves_note_writes(item);
    image_write(&item->image, &file);
    bool opened = !file.failed && image_open(&image, &hints, (Reader){file.bytes, file.size}, &fault);
    buffer_free(&file);
    const DiskFormat *format = opened ? image.disk->format : NULL;
    if (!opened || (format == old->format && image.disk->in_doubt == old->in_doubt) ||
        item->hard_disk != (format && format->fixed) ||
        disk_size(image.disk) > (item->hard_disk ? item->original_size : library->room)) {
        disk_free(image.disk);
        return false;
    }
    if (item->watch.saved_digest == old->digest)
        item->watch.saved_digest = image.disk->digest;
    disk_free(item->image.disk);
    item->image = image;
    shelf_describe(library, item);
    if (format && image.verdict.certainty == CERTAIN)
        shelf_tell(library, "%.100s is now read as %s.", item->label, format->name);
    return true;
}
