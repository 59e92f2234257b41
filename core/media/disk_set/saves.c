#include "core/media/disk_set/saves.h"

#include <stdlib.h>
#include <string.h>

#include "core/media/disk_set/loaded_disk.h"
#include "core/media/file_drive/loose_save.h"

/* A disk is saved when the guest has left it alone for a second, and during long work at intervals. */
enum {
    QUIET_FRAMES = FRAMES_PER_SECOND,
    MAX_PENDING_FRAMES = 5 * FRAMES_PER_SECOND / 2,
    RETRY_FRAMES = 2 * FRAMES_PER_SECOND,
    FAILURES_PER_MESSAGE = 15
};

/* Empty for a container that is never written. */
static Path save_path(const DiskSet *set, const char *name, const Container *container)
{
    int length = (int)strcspn(container->extensions, "|");
    return container->write
               ? path_format("%s/%s.%.*s", set->save_folder.text, name, length, container->extensions)
               : (Path){""};
}

static bool load_image(DiskSet *set, LoadedDisk *loaded, const char *path, Fault *fault)
{
    DetectHints hints = disk_set_hints(set);
    if (!loaded->image.disk->in_doubt) {
        hints.expected = loaded->image.disk->format;
        hints.expected_layout = &loaded->image.detection.layout;
    }
    Buffer file = {0};
    Image image = {0};
    bool opened = host_read(&set->files, path, DISK_MAX_STORE, &file, fault) &&
                  image_open(&image, &hints, (Reader){file.bytes, file.size}, fault);
    const DiskFormat *format = opened ? image.disk->format : NULL;
    size_t max = loaded->original_size > FLOPPY_LIMIT ? loaded->original_size : FLOPPY_LIMIT;
    if (opened && (loaded->hard_disk != (format && format->fixed) || disk_size(image.disk) > max))
        opened = fault_set(fault, "it is another kind of disk");
    if (opened) {
        disk_free(loaded->image.disk);
        loaded->image = image;
        loaded->watch.file_hash = hash_bytes(0, file.bytes, file.size);
    } else {
        disk_free(image.disk);
    }
    buffer_free(&file);
    return opened;
}

static bool load_named(DiskSet *set, LoadedDisk *loaded, const char *name)
{
    for (size_t i = 0; container_at(i); i++) {
        Path path = save_path(set, name, container_at(i));
        Fault fault;
        if (!host_has_file(&set->files, path.text))
            continue;
        if (load_image(set, loaded, path.text, &fault))
            return true;
        disk_set_tell(set, "Cannot use the save %s: %s. It will be kept as a backup.", path_name(path.text),
                      fault.text);
    }
    return false;
}

void saves_load(DiskSet *set, LoadedDisk *loaded)
{
    if (!loaded->loose && *set->save_folder.text && !load_named(set, loaded, loaded->save_name) &&
        *loaded->former_save_name && load_named(set, loaded, loaded->former_save_name))
        disk_set_tell(set, "%.100s goes on from %s, the save of the same disk under another name.",
                      loaded->label, loaded->former_save_name);
    loaded->watch.saved_digest = loaded->image.disk->digest;
}

/* Backups are folders, numbered in the order that they were made. */
static Path next_backup_folder(const DiskSet *set, const LoadedDisk *loaded)
{
    Path parent = path_format("%s/backups/%s", set->save_folder.text, loaded->save_name);
    Listing listing = host_list(&set->files, parent.text, LIST_FOLDERS);
    unsigned long last = 0;
    for (size_t i = 0; i < listing.count; i++) {
        unsigned long number = strtoul(listing.names[i], NULL, 10);
        last = number > last ? number : last;
    }
    listing_free(&listing);
    return path_format("%s/%lu", parent.text, last + 1);
}

/* A save that this disk does not carry on from, be it newer than a state or another program's, is kept. */
static bool back_up_image(DiskSet *set, LoadedDisk *loaded, const char *path, uint64_t replacement,
                          Fault *fault)
{
    if (!host_has_file(&set->files, path))
        return true;
    Buffer old = {0};
    bool safe = host_read(&set->files, path, DISK_MAX_STORE, &old, fault);
    uint64_t hash = safe ? hash_bytes(0, old.bytes, old.size) : 0;
    if (safe && hash != replacement && (loaded->watch.diverged || hash != loaded->watch.file_hash)) {
        Path backup = path_format("%s/%s", next_backup_folder(set, loaded).text, path_name(path));
        safe = host_write(&set->files, backup.text, old.bytes, old.size, fault);
        loaded->watch.file_hash = safe ? hash : loaded->watch.file_hash;
    }
    buffer_free(&old);
    return safe;
}

static bool write_image(DiskSet *set, LoadedDisk *loaded, const Container *container, const Buffer *file,
                        Fault *fault)
{
    uint64_t hash = hash_bytes(0, file->bytes, file->size);
    for (size_t i = 0; container_at(i); i++)
        if (!back_up_image(set, loaded, save_path(set, loaded->save_name, container_at(i)).text, hash, fault))
            return false;
    /* The backup is made; a retry must not make another. */
    loaded->watch.diverged = false;
    if (!host_write(&set->files, save_path(set, loaded->save_name, container).text, file->bytes, file->size,
                    fault))
        return false;
    for (size_t i = 0; container_at(i); i++)
        if (container_at(i) != container &&
            host_has_file(&set->files, save_path(set, loaded->save_name, container_at(i)).text))
            set->files.remove(set->files.context, save_path(set, loaded->save_name, container_at(i)).text);
    loaded->image.container = container;
    loaded->watch.file_hash = hash;
    return true;
}

static bool write_save(DiskSet *set, LoadedDisk *loaded, Fault *fault)
{
    if (!*set->save_folder.text)
        return fault_set(fault, "the frontend names no save folder");
    if (loaded->loose)
        return loose_save(loaded->loose, loaded->image.disk, loaded->watch.diverged,
                          next_backup_folder(set, loaded).text, fault);
    Buffer file = {0};
    const Container *container = image_write(&loaded->image, &file);
    bool saved = file.failed ? fault_no_memory(fault) : write_image(set, loaded, container, &file, fault);
    buffer_free(&file);
    return saved;
}

static void stop_pending(SaveWatch *watch)
{
    watch->pending = false;
    watch->pending_frames = watch->recent_count = watch->retry_frames = 0;
}

static bool save(DiskSet *set, LoadedDisk *loaded, bool always_tell)
{
    SaveWatch *watch = &loaded->watch;
    Fault fault;
    if (loaded->image.disk->digest != watch->saved_digest && !write_save(set, loaded, &fault)) {
        if (watch->failures++ % FAILURES_PER_MESSAGE == 0 || always_tell)
            disk_set_tell(set, "Cannot save %.100s: %s. %s", loaded->label, fault.text,
                          set->closing ? "Its last changes are not saved."
                                       : "Warmboot keeps trying while it runs.");
        watch->retry_frames = RETRY_FRAMES;
        watch->saved_digest =
            loaded->loose ? 0 : watch->saved_digest; /* some of its files may have been written */
        return false;
    }
    if (watch->failures)
        disk_set_tell(set, "%.100s is saved now.", loaded->label);
    watch->failures = 0;
    watch->saved_digest = loaded->image.disk->digest;
    watch->diverged = false;
    stop_pending(watch);
    return true;
}

void saves_note_writes(LoadedDisk *loaded)
{
    Disk *disk = loaded->image.disk;
    SaveWatch *watch = &loaded->watch;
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

void saves_note_state(LoadedDisk *loaded, uint64_t digest)
{
    SaveWatch *watch = &loaded->watch;
    saves_note_writes(loaded);
    if (digest == loaded->image.disk->digest)
        return;
    /* A step back within the unsaved writes, as run-ahead takes in every frame, leaves the earlier ones due.
     */
    for (uint32_t i = 0; i < watch->recent_count && i < RECENT_DIGESTS; i++)
        if (watch->recent[i] == digest)
            return;
    stop_pending(watch);
    watch->diverged = digest != watch->saved_digest;
}

void saves_count_frame(DiskSet *set, LoadedDisk *loaded, bool may_save)
{
    SaveWatch *watch = &loaded->watch;
    saves_note_writes(loaded);
    if (!watch->pending)
        return;
    watch->quiet_frames++;
    watch->pending_frames++;
    watch->retry_frames -= watch->retry_frames > 0;
    if (may_save && watch->retry_frames == 0 &&
        (watch->quiet_frames >= QUIET_FRAMES || watch->pending_frames >= MAX_PENDING_FRAMES))
        save(set, loaded, false);
}

bool saves_flush(DiskSet *set, LoadedDisk *loaded)
{
    saves_note_writes(loaded);
    return !loaded->watch.pending || save(set, loaded, true);
}
