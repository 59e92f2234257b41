#include "core/media/content/file_tree.h"

#include <stdlib.h>
#include <string.h>

FileTree *tree_new(const HostFiles *host)
{
    FileTree *tree = malloc(sizeof *tree);
    if (tree)
        *tree = (FileTree){.host = host, .drive_count = 1};
    return tree;
}

static bool make_room(FileTree *tree)
{
    if (tree->count < tree->capacity)
        return true;
    size_t capacity = 2 * tree->capacity + 1;
    TreeFile *files = capacity <= UINT16_MAX ? realloc(tree->files, capacity * sizeof *files) : NULL;
    if (files) {
        tree->files = files;
        tree->capacity = capacity;
    }
    return files != NULL;
}

TreeFile *tree_add(FileTree *tree, const char *path, TreeFile file)
{
    file.path = text_copy(path);
    if (file.path && make_room(tree)) {
        tree->files[tree->count] = file;
        return &tree->files[tree->count++];
    }
    free(file.path);
    buffer_free(&file.bytes);
    return NULL;
}

Archive *tree_hold_archive(FileTree *tree, const ArchiveType *type, const char *path, Buffer *bytes)
{
    HeldArchive *held = calloc(1, sizeof *held);
    if (!held)
        return NULL;
    held->next = tree->archives;
    tree->archives = held;
    held->archive.type = type;
    if (!path) {
        held->bytes = *bytes;
        held->archive.file.memory = (Reader){bytes->bytes, bytes->size};
        *bytes = (Buffer){0};
        return &held->archive;
    }
    held->archive.file.files = tree->host;
    held->archive.file.path = held->path = text_copy(path);
    return held->path ? &held->archive : NULL;
}

void tree_free(FileTree *tree)
{
    if (!tree)
        return;
    for (size_t i = 0; i < tree->count; i++) {
        free(tree->files[i].path);
        buffer_free(&tree->files[i].bytes);
    }
    for (HeldArchive *held; (held = tree->archives); free(held)) {
        tree->archives = held->next;
        archive_close(&held->archive);
        buffer_free(&held->bytes);
        free(held->path);
    }
    free(tree->files);
    free(tree->folder);
    free(tree);
}

TreeFile *tree_file(const FileTree *tree, uint32_t number)
{
    return tree && number && number <= tree->count ? &tree->files[number - 1] : NULL;
}

uint16_t tree_find(const FileTree *tree, const char *path)
{
    for (size_t i = 0; i < tree->count; i++)
        if (text_equal(tree->files[i].path, path))
            return tree_number(tree, &tree->files[i]);
    return 0;
}

static Path host_path(const FileTree *tree, const TreeFile *file)
{
    return path_format("%s%s", tree->folder ? tree->folder : "", file->path);
}

bool tree_read(const FileTree *tree, const TreeFile *file, Buffer *bytes, Fault *fault)
{
    if (file->bytes.bytes) {
        bytes->size = 0;
        buffer_add(bytes, file->bytes.bytes, file->bytes.size);
        return !bytes->failed || fault_no_memory(fault);
    }
    return file->archive
               ? archive_read(file->archive, file->member, bytes, fault)
               : host_read(tree->host, host_path(tree, file).text, ARCHIVE_MAX_UNPACKED, bytes, fault);
}

bool tree_peek(const FileTree *tree, const TreeFile *file, uint8_t *start, size_t count)
{
    count = count < file->size ? count : (size_t)file->size;
    if (count == 0)
        return true;
    if (file->bytes.bytes) {
        memcpy(start, file->bytes.bytes, count);
        return true;
    }
    return file->archive ? archive_peek(file->archive, file->member, start, count)
                         : tree->host->read(tree->host->context, host_path(tree, file).text, 0, start, count);
}

size_t common_folder_length(const char *a, const char *b)
{
    size_t length = 0;
    for (size_t i = 0; a[i] && a[i] == b[i]; i++)
        length = a[i] == '/' ? i + 1 : length;
    return length;
}

uint16_t folder_distance(const char *origin, const char *path)
{
    size_t common = common_folder_length(origin, path), steps_out = 0;
    for (const char *c = origin + common; *c; c++)
        steps_out += *c == '/';
    return (uint16_t)(2 * steps_out + (strchr(path + common, '/') != NULL));
}
