/* When disks are saved, and where. Only a guest's write makes a save due; a state never does. */
#include <stdlib.h>
#include <string.h>

#include "core/media/disk_set/private.h"

/* A disk is saved when the guest has left it alone for a second, and during long work at intervals. */
enum {
    QUIET_FRAMES = FRAMES_PER_SECOND,
    MAX_PENDING_FRAMES = 5 * FRAMES_PER_SECOND / 2,
    RETRY_FRAMES = 2 * FRAMES_PER_SECOND,
    FAILURES_PER_MESSAGE = 15
};

static const char *const extensions[SAVE_KINDS] = {
    [SAVE_IMD] = "imd", [SAVE_VGI] = "vgi", [SAVE_RAW] = "img"};

static Path save_path(const Library *library, const char *name, size_t kind)
{
    return path_format("%s/%s.%s", library->save_folder.text, name, extensions[kind]);
}

static bool load_image(Library *library, Item *item, const char *path, Fault *fault)
{
    DetectHints hints = shelf_hints(library);
    if (!item->image.disk->in_doubt) {
        hints.expected = item->image.disk->format;
        hints.expected_layout = &item->image.verdict.layout;
    }
    Buffer file = {0};
    Image image = {0};
    bool loaded = host_read(&library->files, path, DISK_MAX_STORE, &file, fault) &&
                  image_open(&image, &hints, (Reader){file.bytes, file.size}, fault);
    const DiskFormat *format = loaded ? image.disk->format : NULL;
    size_t max = item->original_size > FLOPPY_ROOM ? item->original_size : FLOPPY_ROOM;
    if (loaded && (item->hard_disk != (format && format->fixed) || disk_size(image.disk) > max))
        loaded = fault_set(fault, "it is another kind of disk");
    if (loaded) {
        disk_free(item->image.disk);
        item->image = image;
        item->watch.file_hash = hash_bytes(0, file.bytes, file.size);
    } else {
        disk_free(image.disk);
    }
    buffer_free(&file);
    return loaded;
}

static bool load_named(Library *library, Item *item, const char *name)
{
    for (size_t kind = 0; kind < SAVE_KINDS; kind++) {
        Path path = save_path(library, name, kind);
        Fault fault;
        if (!host_has_file(&library->files, path.text))
            continue;
        if (load_image(library, item, path.text, &fault))
            return true;
        shelf_tell(library, "Cannot use the save %s: %s. It will be kept as a backup.", path_name(path.text),
                   fault.text);
    }
    return false;
}

void saves_load(Library *library, Item *item)
{
    if (!item->loose && *library->save_folder.text && !load_named(library, item, item->save_name) &&
        *item->former_save_name && load_named(library, item, item->former_save_name))
        shelf_tell(library, "%.100s goes on from %s, the save of the same disk under another name.",
                   item->label, item->former_save_name);
    item->watch.saved_digest = item->image.disk->digest;
}

/* Backups are folders, numbered in the order that they were made. */
static Path next_backup_folder(const Library *library, const Item *item)
{
    Path parent = path_format("%s/backups/%s", library->save_folder.text, item->save_name);
    Listing listing = host_list(&library->files, parent.text, LIST_FOLDERS);
    unsigned long last = 0;
    for (size_t i = 0; i < listing.count; i++) {
        unsigned long number = strtoul(listing.names[i], NULL, 10);
        last = number > last ? number : last;
    }
    listing_free(&listing);
    return path_format("%s/%lu", parent.text, last + 1);
}

/* A save that this disk does not carry on from, be it newer than a state or another program's, is kept. */
static bool back_up_image(Library *library, Item *item, const char *path, uint64_t replacement, Fault *fault)
{
    if (!host_has_file(&library->files, path))
        return true;
    Buffer old = {0};
    bool safe = host_read(&library->files, path, DISK_MAX_STORE, &old, fault);
    uint64_t hash = safe ? hash_bytes(0, old.bytes, old.size) : 0;
    if (safe && hash != replacement && (item->watch.diverged || hash != item->watch.file_hash)) {
        Path backup = path_format("%s/%s", next_backup_folder(library, item).text, path_name(path));
        safe = host_write(&library->files, backup.text, old.bytes, old.size, fault);
        item->watch.file_hash = safe ? hash : item->watch.file_hash;
    }
    buffer_free(&old);
    return safe;
}

static bool write_image(Library *library, Item *item, SaveKind kind, const Buffer *file, Fault *fault)
{
    uint64_t hash = hash_bytes(0, file->bytes, file->size);
    for (size_t other = 0; other < SAVE_KINDS; other++)
        if (!back_up_image(library, item, save_path(library, item->save_name, other).text, hash, fault))
            return false;
    /* The backup is made; a retry must not make another. */
    item->watch.diverged = false;
    if (!host_write(&library->files, save_path(library, item->save_name, kind).text, file->bytes, file->size,
                    fault))
        return false;
    for (size_t other = 0; other < SAVE_KINDS; other++)
        if (other != kind && host_has_file(&library->files, save_path(library, item->save_name, other).text))
            library->files.remove(library->files.context, save_path(library, item->save_name, other).text);
    item->image.kind = kind;
    item->watch.file_hash = hash;
    return true;
}

static bool write_save(Library *library, Item *item, Fault *fault)
{
    if (!*library->save_folder.text)
        return fault_set(fault, "the frontend names no save folder");
    if (item->loose)
        return loose_save(item->loose, item->image.disk, item->watch.diverged,
                          next_backup_folder(library, item).text, fault);
    Buffer file = {0};
    SaveKind kind = image_write(&item->image, &file);
    bool saved = file.failed ? fault_no_memory(fault) : write_image(library, item, kind, &file, fault);
    buffer_free(&file);
    return saved;
}

static void stop_pending(SaveWatch *watch)
{
    watch->pending = false;
    watch->pending_frames = watch->recent_count = watch->retry_frames = 0;
}

static bool save(Library *library, Item *item, bool always_tell)
{
    SaveWatch *watch = &item->watch;
    Fault fault;
    if (item->image.disk->digest != watch->saved_digest && !write_save(library, item, &fault)) {
        if (watch->failures++ % FAILURES_PER_MESSAGE == 0 || always_tell)
            shelf_tell(library, "Cannot save %.100s: %s. %s", item->label, fault.text,
                       library->closing ? "Its last changes are not saved."
                                        : "Warmboot keeps trying while it runs.");
        watch->retry_frames = RETRY_FRAMES;
        watch->saved_digest =
            item->loose ? 0 : watch->saved_digest; /* some of its files may have been written */
        return false;
    }
    if (watch->failures)
        shelf_tell(library, "%.100s is saved now.", item->label);
    watch->failures = 0;
    watch->saved_digest = item->image.disk->digest;
    watch->diverged = false;
    stop_pending(watch);
    return true;
}

void saves_note_writes(Item *item)
{
    Disk *disk = item->image.disk;
    SaveWatch *watch = &item->watch;
    if (!disk->written)
        return;
    disk->written = false;
    watch->pending = true;
    watch->quiet_frames = 0;
    watch->recent[watch->recent_count++ % RECENT_DIGESTS] = disk->digest;
    /* Run-ahead comes back to what it saved while it was ahead. */
    if (disk->digest == watch->saved_digest)
        watch->diverged = false;
}

void saves_note_state(Item *item, uint64_t digest)
{
    SaveWatch *watch = &item->watch;
    saves_note_writes(item);
    if (digest == item->image.disk->digest)
        return;
    /* A step back within the unsaved writes, as run-ahead takes in every frame, leaves the earlier ones due.
     */
    for (uint32_t i = 0; i < watch->recent_count && i < RECENT_DIGESTS; i++)
        if (watch->recent[i] == digest)
            return;
    stop_pending(watch);
    watch->diverged = digest != watch->saved_digest;
}

void saves_count_frame(Library *library, Item *item, bool may_save)
{
    SaveWatch *watch = &item->watch;
    saves_note_writes(item);
    if (!watch->pending)
        return;
    watch->quiet_frames++;
    watch->pending_frames++;
    watch->retry_frames -= watch->retry_frames > 0;
    if (may_save && watch->retry_frames == 0 &&
        (watch->quiet_frames >= QUIET_FRAMES || watch->pending_frames >= MAX_PENDING_FRAMES))
        save(library, item, false);
}

bool saves_flush(Library *library, Item *item)
{
    saves_note_writes(item);
    return !item->watch.pending || save(library, item, true);
}
