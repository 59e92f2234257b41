/* RunCPM's folders, such as A/0/ and B/C/, which stand for drives and user areas. */
#ifndef CORE_MEDIA_CONTENT_TREE_LAYOUT_H
#define CORE_MEDIA_CONTENT_TREE_LAYOUT_H

#include "core/media/content/file_tree.h"

/* Where the tree has them, gives its files their drives and users. Those outside stay in user 0 of A:. */
void tree_assign_drives(FileTree *tree);

#endif
