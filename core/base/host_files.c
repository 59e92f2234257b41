#include "core/base/host_files.h"

#include <stdlib.h>
#include <string.h>

bool host_has_file(const HostFiles *files, const char *path)
{
    return *path && files->size(files->context, path) >= 0;
}

bool host_read(const HostFiles *files, const char *path, size_t max, Buffer *bytes, Fault *fault)
{
    int64_t size = files->size(files->context, path);
    if (size < 0)
        return fault_set(fault, "there is no such file");
    if ((uint64_t)size > max)
        return fault_set(fault, "it is larger than the limit of %u MiB", (unsigned)(max / MIB));
    bytes->size = 0;
    if (!buffer_extend(bytes, (size_t)size))
        return fault_no_memory(fault);
    return size == 0 || files->read(files->context, path, 0, bytes->bytes, bytes->size) ||
           fault_set(fault, "the file cannot be read");
}

static void make_folders(const HostFiles *files, const char *path)
{
    Path folder = path_folder(path);
    size_t length = strlen(folder.text);
    if (length < 2)
        return;
    folder.text[length - 1] = '\0';
    if (files->make_folder(files->context, folder.text))
        return;
    for (char *slash = folder.text; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        files->make_folder(files->context, folder.text);
    }
    files->make_folder(files->context, folder.text);
}

bool host_write(const HostFiles *files, const char *path, const void *bytes, size_t size, Fault *fault)
{
    make_folders(files, path);
    return (*path && files->write(files->context, path, bytes, size)) ||
           fault_set(fault, "the save folder is full or cannot be written");
}

typedef struct Collector {
    ListingKind kind;
    Buffer names;
} Collector;

static void collect(void *visitor, const char *name, bool is_folder)
{
    Collector *collector = visitor;
    /* An entry with no name would be taken for its own folder. */
    if (!*name || is_folder != (collector->kind == LIST_FOLDERS))
        return;
    char *copy = text_copy(name);
    if (copy)
        buffer_add(&collector->names, &copy, sizeof copy);
    if (collector->names.failed)
        free(copy);
}

static int by_name(const void *a, const void *b)
{
    return text_natural_order(*(char *const *)a, *(char *const *)b);
}

Listing host_list(const HostFiles *files, const char *folder, ListingKind kind)
{
    Collector collector = {.kind = kind};
    files->list(files->context, *folder ? folder : ".", collect, &collector);
    Listing listing = {(void *)collector.names.bytes, collector.names.size / sizeof(char *)};
    if (listing.count)
        qsort(listing.names, listing.count, sizeof(char *), by_name);
    return listing;
}

void listing_free(Listing *listing)
{
    while (listing->count)
        free(listing->names[--listing->count]);
    free(listing->names);
    listing->names = NULL;
}

void host_recover(const HostFiles *files, const char *folder)
{
    Listing listing = host_list(files, folder, LIST_FILES);
    for (size_t i = 0; i < listing.count; i++) {
        if (strcmp(path_extension(listing.names[i]), "partial") == 0)
            files->remove(files->context, path_format("%s/%s", folder, listing.names[i]).text);
        if (strcmp(path_extension(listing.names[i]), "previous") != 0)
            continue;
        Path aside = path_format("%s/%s", folder, listing.names[i]);
        Path path = path_format("%s/%.*s", folder, (int)(strlen(listing.names[i]) - strlen(".previous")),
                                listing.names[i]);
        Buffer bytes = {0};
        Fault fault;
        if (host_has_file(files, path.text) ||
            (host_read(files, aside.text, INT32_MAX, &bytes, &fault) &&
             host_write(files, path.text, bytes.bytes, bytes.size, &fault)))
            files->remove(files->context, aside.text);
        buffer_free(&bytes);
    }
    listing_free(&listing);
}
