#include "core/media/disk_set/save_names.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/media/disk_set/loaded_disk.h"

static Listing list_saves(const DiskSet *set, ListingKind kind)
{
    return *set->save_folder.text ? host_list(&set->files, set->save_folder.text, kind) : (Listing){0};
}

/* Whether the file that a save is named after lies beside `path`, which is then a copy and not that file
 * renamed. */
static bool belongs_to_neighbour(const DiskSet *set, const char *save, const char *path)
{
    Listing listing = host_list(&set->files, path_folder(path).text, LIST_FILES);
    bool found = false;
    for (size_t i = 0; i < listing.count && !found; i++) {
        const char *name = listing.names[i];
        found = strcmp(name, path_name(path)) != 0 &&
                text_equal(path_extension(name), path_extension(path)) &&
                text_starts_with(save, path_format("%s-", name_make_safe(path_stem(name).text).text).text);
    }
    listing_free(&listing);
    return found;
}

/* Where the content at `path` has no save called `own`, gives the name of the one that ends in the same hash;
 * or else an empty name. Where that may well be another copy's, the user is told of it and left to decide. */
static Path former_name(const DiskSet *set, const char *own, const char *path, ListingKind kind,
                        bool is_blank)
{
    Listing saves = list_saves(set, kind);
    Path former = {""};
    size_t count = 0;
    bool has_own = false;
    for (size_t i = 0; i < saves.count && !has_own; i++) {
        Path name = path_stem(saves.names[i]);
        const char *hash = strrchr(name.text, '-');
        has_own = strcmp(name.text, own) == 0;
        if (hash && strcmp(hash, strrchr(own, '-')) == 0 && !belongs_to_neighbour(set, name.text, path)) {
            former = name;
            count++;
        }
    }
    listing_free(&saves);
    if (has_own || count == 0)
        return (Path){""};
    if (count == 1 && !is_blank)
        return former;
    disk_set_tell(set, "If you renamed %.100s, rename its save too: %.120s to %.120s.", path_name(path),
                  former.text, own);
    return (Path){""};
}

/* Equal disks in different archives, or in different folders of one, are different disks to their user. */
void save_name_image(const DiskSet *set, LoadedDisk *loaded, const Origin *origin)
{
    const uint64_t twelve_digits = 0xFFFFFFFFFFFF;
    const char *path = origin->archive ? origin->archive : origin->path;
    const char *member = origin->member ? origin->member : "";
    NameText outer = name_make_safe(path_stem(path).text), inner = name_make_safe(path_stem(member).text);
    bool both = *inner.text && !text_equal(inner.text, outer.text);
    snprintf(loaded->save_name, sizeof loaded->save_name, "%s%s%s-%012" PRIx64, outer.text, both ? "-" : "",
             both ? inner.text : "", hash_text(loaded->origin, member) & twelve_digits);
    snprintf(loaded->former_save_name, sizeof loaded->former_save_name, "%.120s",
             former_name(set, loaded->save_name, path, LIST_FILES, !loaded->image.detection.has_files).text);
}

static Path save_name_members(const DiskSet *set, const char *path, uint64_t identity)
{
    Path own = path_format("%s-%012" PRIx64, name_make_safe(path_stem(path).text).text, identity >> 16);
    Path former = former_name(set, own.text, path, LIST_FOLDERS, false);
    return *former.text ? former : own;
}

/* Copies of one program in two folders have different files, and must not share a save. Yet the save must be
 * found after the neighbours change, or the folder is renamed. So its name has a hash of each of those two,
 * and either will do. */
static Path save_name_program(const DiskSet *set, const char *path, uint64_t identity, uint32_t neighbours)
{
    Path folder = path_folder(path);
    if (*folder.text)
        folder.text[strlen(folder.text) - 1] = '\0';
    Path start = path_format("%s-%08" PRIx32, name_make_safe(path_stem(path).text).text, (uint32_t)identity);
    Path by_folder =
        path_format("%s-%06" PRIx32, start.text, (uint32_t)hash_text(0, path_name(folder.text)) >> 8);
    Path end = path_format("-%06" PRIx32, neighbours >> 8),
         name = path_format("%s%s", by_folder.text, end.text);
    Listing saves = list_saves(set, LIST_FOLDERS);
    size_t length = strlen(name.text);
    int best = 0;
    for (size_t i = 0; i < saves.count; i++) {
        const char *save = saves.names[i];
        if (strlen(save) != length || !text_starts_with(save, start.text))
            continue;
        int likeness = 2 * text_starts_with(save, by_folder.text) +
                       (strcmp(save + strlen(by_folder.text), end.text) == 0);
        if (likeness > best) {
            best = likeness;
            name = path_format("%s", save);
        }
    }
    listing_free(&saves);
    return name;
}

Path save_name_files(const DiskSet *set, const FoundFiles *files, const Origin *origin)
{
    switch (files->kind) {
    case FILES_OF_ARCHIVE: return save_name_members(set, origin->path, files->identity);
    case FILES_BESIDE_PROGRAM:
        return save_name_program(set, origin->path, files->identity, files->neighbours);
    default: return path_format("no-content");
    }
}
