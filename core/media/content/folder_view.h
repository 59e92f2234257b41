/* A tree's programs and documents as the start menu shows them. Folders with nothing to offer are left out,
 * and one that only leads to another is joined to it. Where all programs lie in one folder, they are shown at
 * the top. */
#ifndef CORE_MEDIA_CONTENT_FOLDER_VIEW_H
#define CORE_MEDIA_CONTENT_FOLDER_VIEW_H

#include "core/media/content/file_tree.h"
#include "core/media/content/offer.h"

typedef struct FolderItem {
    const TreeFile *file;
    const char *path; /* as shown: the end of its own */
} FolderItem;

typedef struct FolderView {
    const FileTree *tree;
    FolderItem *items; /* for the caller to allocate, and to fill with the files on offer */
    size_t count;
} FolderView;

/* Gives the items their paths and their order. */
void folder_view_arrange(FolderView *view);

/* With its last slash. It is empty for the top, and for a folder that is not there. */
Path folder_view_folder_path(const FolderView *view, OfferFolder folder);
OfferFolder folder_view_outer_folder(const FolderView *view, OfferFolder folder);

/* The folder that shows the files whose own paths start so. */
OfferFolder folder_view_find_folder(const FolderView *view, const char *start);

/* Returns how many it stored, in natural order. */
size_t folder_view_list(const FolderView *view, OfferFolder folder, OfferKind kind, Offer *offers,
                        size_t max);
Offer folder_view_offer(const FileTree *tree, const TreeFile *file);

#endif
