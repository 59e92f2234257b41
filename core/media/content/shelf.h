/* A tree's programs and documents as the start menu shows them. Folders with nothing to offer are left out,
 * and one that only leads to another is joined to it. Where all programs lie in one folder, they are shown at
 * the top. */
#ifndef CORE_MEDIA_CONTENT_SHELF_H
#define CORE_MEDIA_CONTENT_SHELF_H

#include "core/media/content/file_tree.h"
#include "core/media/content/offer.h"

typedef struct ShelfItem {
    const TreeFile *file;
    const char *path; /* as shown: the end of its own */
} ShelfItem;

typedef struct Shelf {
    const FileTree *tree;
    ShelfItem *items; /* for the caller to allocate, and to fill with the files on offer */
    size_t count;
} Shelf;

/* Gives the items their paths and their order. */
void shelf_arrange(Shelf *shelf);

/* With its last slash. It is empty for the top, and for a folder that is not there. */
Path shelf_folder_path(const Shelf *shelf, OfferFolder folder);
OfferFolder shelf_outer_folder(const Shelf *shelf, OfferFolder folder);

/* The folder that shows the files whose own paths start so. */
OfferFolder shelf_find_folder(const Shelf *shelf, const char *start);

/* Returns how many it stored, in natural order. */
size_t shelf_list(const Shelf *shelf, OfferFolder folder, OfferKind kind, Offer *offers, size_t max);
Offer shelf_offer(const FileTree *tree, const TreeFile *file);

#endif
