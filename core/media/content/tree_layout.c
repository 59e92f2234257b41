#include "core/media/content/tree_layout.h"

#include <string.h>

#include "core/base/bytes.h"
#include "core/base/intel_hex.h"

static bool read_area(const char *at, uint8_t *drive, uint8_t *user)
{
    uint8_t letter = ascii_upper((uint8_t)at[0]);
    if (letter < 'A' || letter >= 'A' + TREE_MAX_DRIVES || at[1] != '/' || hex_digit(at[2]) < 0)
        return false;
    bool is_decimal = at[2] == '1' && at[3] >= '0' && at[3] <= '5';
    if (at[is_decimal ? 4 : 3] != '/')
        return false;
    *drive = (uint8_t)(letter - 'A');
    *user = (uint8_t)(is_decimal ? 10 + at[3] - '0' : hex_digit(at[2]));
    return true;
}

/* The layout starts where the first drive's user 0 is, nearest the top. */
static const TreeFile *find_layout(const FileTree *tree, size_t *start)
{
    const TreeFile *found = NULL;
    for (const TreeFile *file = tree->files; file < tree->files + tree->count; file++) {
        for (const char *at = file->path; at; at = strchr(at, '/') ? strchr(at, '/') + 1 : NULL) {
            uint8_t drive, user;
            if (read_area(at, &drive, &user) && user == 0 && (!found || (size_t)(at - file->path) < *start)) {
                found = file;
                *start = (size_t)(at - file->path);
            }
        }
    }
    return found;
}

void tree_assign_drives(FileTree *tree)
{
    size_t start = 0;
    const TreeFile *first = tree->count ? find_layout(tree, &start) : NULL;
    for (TreeFile *file = tree->files; first && file < tree->files + tree->count; file++)
        if (strncmp(file->path, first->path, start) == 0 &&
            read_area(file->path + start, &file->drive, &file->user) && file->presence != ABSENT &&
            file->drive >= tree->drive_count)
            tree->drive_count = (uint8_t)(file->drive + 1);
}
