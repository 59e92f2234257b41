/* One of a tree's drives, ready for packing: its files, their order and their names.
 *
 * Folders are flattened. Each file has a stored name, under which its changes are saved whichever file is
 * chosen. On the drive, those nearest the chosen file trade names with their namesakes, so that a program
 * finds its own. */
#ifndef CORE_MEDIA_CONTENT_TREE_DRIVE_H
#define CORE_MEDIA_CONTENT_TREE_DRIVE_H

#include "core/media/content/file_tree.h"
#include "core/media/file_drive/packing.h"

/* `chosen` may be NULL. It notes the names in the tree. Free `setup->sources`, even if memory runs out and
 * the result is false. */
bool tree_plan_drive(FileTree *tree, uint8_t drive, const TreeFile *chosen, LooseSetup *setup);

/* Whether the drive depends on which file was chosen for it. */
bool tree_drive_varies(const FileTree *tree, uint8_t drive);

#endif
