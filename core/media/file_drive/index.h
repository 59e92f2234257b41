/* warmboot.index: what the files in a save cannot show. Each line is a key, a value in hexadecimal, and a
 * name.
 *
 *   erased      the hash of an original that the guest has erased or renamed
 *   attributes  a bit for each character of the name, and 8000 for a file with holes
 *   written     a bit for each 2K of such a file that is no hole
 *   over        the hash of the original at the time when the file was saved
 *   put         the hash of the last file that the user put there
 *   saved       the hash of the file's records; then perhaps ":", the size of its padding, ":" and its tail
 *   coming      the same for the file that is about to replace it */
#ifndef CORE_MEDIA_FILE_DRIVE_INDEX_H
#define CORE_MEDIA_FILE_DRIVE_INDEX_H

#include "core/media/file_drive/host_form.h"
#include "core/media/file_drive/name_table.h"

enum { INDEX_MAX_BYTES = 4 * MIB, WRITTEN_MAP_SIZE = LOOSE_MAX_BYTES / WRITTEN_UNIT / 8 };

/* All that a directory says of a file besides its name and size. */
typedef struct Traits {
    uint16_t attributes;
    bool sparse;
    uint8_t written[WRITTEN_MAP_SIZE]; /* all zero unless it is sparse */
} Traits;

typedef struct IndexEntry {
    FileName name;
    uint64_t erased, over, put;
    Traits traits;
    HostForm saved, coming;
} IndexEntry;

/* No guest's name comes out like this one. */
extern const char index_name[];

/* Whether the text is of version 1, which has the first two keys only. */
bool index_is_former(const char *text);

/* Adds IndexEntry items to the table, under their names as `renaming` changes them. It cuts the text up. */
void index_parse(NameTable *index, char *text, const Renaming *renaming);

/* Returns whether there is any line but the heading. */
bool index_print(const NameTable *index, Buffer *text);

#endif
