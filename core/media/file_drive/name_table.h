/* Things that are looked up by a CP/M file name. */
#ifndef CORE_MEDIA_FILE_DRIVE_NAME_TABLE_H
#define CORE_MEDIA_FILE_DRIVE_NAME_TABLE_H

#include "core/media/directory/directory.h"

/* Starts as zeros. Each item is a struct that begins with its FileName, and never moves. */
typedef struct NameTable {
    void **items; /* in order of name */
    size_t count, capacity;
    bool failed; /* memory ran out */
} NameTable;

void *name_table_find(const NameTable *table, const FileName *name);

/* Finds the item, or adds one of `size` bytes that is zero but for its name. NULL where it cannot. */
void *name_table_get(NameTable *table, const FileName *name, size_t size);
void name_table_free(NameTable *table);

/* A one-to-one change of names. Those that are not listed stay, unless they must make way. */
typedef struct Renaming {
    NameTable forward, back;
} Renaming;

void renaming_add(Renaming *renaming, const FileName *from, const FileName *to);
FileName renaming_apply(const Renaming *renaming, const FileName *name);
FileName renaming_undo(const Renaming *renaming, const FileName *name);
void renaming_free(Renaming *renaming);

#endif
