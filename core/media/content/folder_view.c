#include "core/media/content/folder_view.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"

static bool is_document(const FolderItem *item)
{
    return item->file->kind == KIND_DOCUMENT;
}

static bool programs_share_a_folder(const FolderView *view)
{
    const char *first = NULL;
    for (const FolderItem *item = view->items; item < view->items + view->count; item++) {
        if (is_document(item))
            continue;
        first = first ? first : item->file->path;
        if (folder_distance(first, item->file->path))
            return false;
    }
    return true;
}

static int by_path(const void *left, const void *right)
{
    const FolderItem *a = left, *b = right;
    int order = strcmp(a->path, b->path);
    return order ? order : (a->file > b->file) - (a->file < b->file);
}

void folder_view_arrange(FolderView *view)
{
    if (view->count == 0)
        return;
    bool lifts_programs = programs_share_a_folder(view);
    const char *first = NULL;
    size_t top = SIZE_MAX;
    for (const FolderItem *item = view->items; item < view->items + view->count; item++) {
        if (lifts_programs && !is_document(item))
            continue;
        first = first ? first : item->file->path;
        size_t common = common_folder_length(first, item->file->path);
        top = common < top ? common : top;
    }
    for (FolderItem *item = view->items; item < view->items + view->count; item++)
        item->path =
            lifts_programs && !is_document(item) ? path_name(item->file->path) : item->file->path + top;
    qsort(view->items, view->count, sizeof(FolderItem), by_path);
}

/* A state may bring any numbers. */
Path folder_view_folder_path(const FolderView *view, OfferFolder folder)
{
    for (size_t i = 0; i < view->count && folder.length; i++) {
        const FolderItem *item = &view->items[i];
        if (tree_number(view->tree, item->file) == folder.file && folder.length < strlen(item->path) &&
            item->path[folder.length - 1] == '/')
            return path_format("%.*s", (int)folder.length, item->path);
    }
    return (Path){""};
}

/* A folder goes by the first of its files. */
static OfferFolder folder_named(const FolderView *view, const char *path, size_t length)
{
    for (size_t i = 0; i < view->count && length; i++)
        if (strncmp(view->items[i].path, path, length) == 0)
            return (OfferFolder){tree_number(view->tree, view->items[i].file), (uint16_t)length};
    return (OfferFolder){0};
}

OfferFolder folder_view_outer_folder(const FolderView *view, OfferFolder folder)
{
    Path path = folder_view_folder_path(view, folder);
    size_t own = strlen(path.text), outer = 0;
    for (size_t i = 0; i < view->count; i++) {
        size_t common = common_folder_length(path.text, view->items[i].path);
        outer = common < own && common > outer ? common : outer;
    }
    return folder_named(view, path.text, outer);
}

OfferFolder folder_view_find_folder(const FolderView *view, const char *start)
{
    const char *first = NULL;
    size_t length = 0;
    for (size_t i = 0; i < view->count; i++) {
        const FolderItem *item = &view->items[i];
        if (strncmp(item->file->path, start, strlen(start)) != 0)
            continue;
        size_t common = common_folder_length(first ? first : item->path, item->path);
        length = !first || common < length ? common : length;
        first = first ? first : item->path;
    }
    return folder_named(view, first, length);
}

/* The end of a long name says more than its start. */
static void set_label(Offer *offer, const char *text, size_t length)
{
    const char *start =
        length < sizeof offer->label ? text : text + length - (sizeof offer->label - sizeof "...");
    while (((uint8_t)*start & 0xC0) == 0x80)
        start++;
    snprintf(offer->label, sizeof offer->label, "%s%.*s", start == text ? "" : "...",
             (int)(text + length - start), start);
}

Offer folder_view_offer(const FileTree *tree, const TreeFile *file)
{
    Offer offer = {.kind = file->kind == KIND_DOCUMENT ? OFFER_DOCUMENT : OFFER_PROGRAM,
                   .file = tree_number(tree, file)};
    set_label(&offer, path_name(file->path), strlen(path_name(file->path)));
    for (char *c = offer.label; *c; c++)
        *c = (char)ascii_upper((uint8_t)*c);
    return offer;
}

static int by_label(const void *left, const void *right)
{
    const Offer *a = left, *b = right;
    int order = text_natural_order(a->label, b->label);
    return order ? order : (int)a->file - (int)b->file;
}

size_t folder_view_list(const FolderView *view, OfferFolder folder, OfferKind kind, Offer *offers, size_t max)
{
    Path path = folder_view_folder_path(view, folder);
    size_t count = 0, length = strlen(path.text);
    for (size_t i = 0; i < view->count && count < max;) {
        const FolderItem *item = &view->items[i++];
        if (strncmp(item->path, path.text, length) != 0)
            continue;
        size_t inner = common_folder_length(item->path, item->path);
        if (inner == length) {
            offers[count] = folder_view_offer(view->tree, item->file);
            count += offers[count].kind == kind;
            continue;
        }
        for (size_t common;
             i < view->count && (common = common_folder_length(item->path, view->items[i].path)) > length;
             i++)
            inner = common < inner ? common : inner;
        uint16_t number = tree_number(view->tree, item->file);
        offers[count] = (Offer){.kind = OFFER_FOLDER, .file = number, .folder = {number, (uint16_t)inner}};
        set_label(&offers[count], item->path + length, inner - length);
        count += kind == OFFER_FOLDER;
    }
    if (count)
        qsort(offers, count, sizeof *offers, by_label);
    return count;
}
