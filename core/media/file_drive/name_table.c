#include "core/media/file_drive/name_table.h"

#include <stdlib.h>
#include <string.h>

/* Where the name is, or belongs. */
static size_t place_of(const NameTable *table, const FileName *name)
{
    size_t low = 0, high = table->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (memcmp(table->items[middle], name, sizeof *name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void *name_table_find(const NameTable *table, const FileName *name)
{
    size_t place = place_of(table, name);
    return place < table->count && memcmp(table->items[place], name, sizeof *name) == 0 ? table->items[place]
                                                                                        : NULL;
}

static bool make_room(NameTable *table)
{
    if (table->count < table->capacity)
        return true;
    void **items = realloc(table->items, (2 * table->capacity + 1) * sizeof *items);
    if (!items)
        return false;
    table->items = items;
    table->capacity = 2 * table->capacity + 1;
    return true;
}

void *name_table_get(NameTable *table, const FileName *name, size_t size)
{
    void *item = name_table_find(table, name);
    if (item)
        return item;
    if (!make_room(table) || (item = calloc(1, size)) == NULL) {
        table->failed = true;
        return NULL;
    }
    size_t place = place_of(table, name);
    memmove(&table->items[place + 1], &table->items[place], (table->count++ - place) * sizeof item);
    return table->items[place] = memcpy(item, name, sizeof *name);
}

void name_table_free(NameTable *table)
{
    while (table->count)
        free(table->items[--table->count]);
    free(table->items);
    *table = (NameTable){0};
}

typedef struct Pair {
    FileName name, other;
} Pair;

void renaming_add(Renaming *renaming, const FileName *from, const FileName *to)
{
    if (memcmp(from, to, sizeof *to) == 0 || name_table_find(&renaming->forward, from) ||
        name_table_find(&renaming->back, to))
        return;
    Pair *forward = name_table_get(&renaming->forward, from, sizeof(Pair));
    Pair *back = name_table_get(&renaming->back, to, sizeof(Pair));
    if (forward)
        forward->other = *to;
    if (back)
        back->other = *from;
}

/* A name that another has been given takes the one that has thereby come free. */
static FileName translate(const NameTable *forward, const NameTable *back, const FileName *name)
{
    const Pair *pair = name_table_find(forward, name);
    if (pair)
        return pair->other;
    for (size_t steps = 0; steps < back->count && (pair = name_table_find(back, name)) != NULL; steps++)
        name = &pair->other;
    return *name;
}

FileName renaming_apply(const Renaming *renaming, const FileName *name)
{
    return translate(&renaming->forward, &renaming->back, name);
}

FileName renaming_undo(const Renaming *renaming, const FileName *name)
{
    return translate(&renaming->back, &renaming->forward, name);
}

void renaming_free(Renaming *renaming)
{
    name_table_free(&renaming->forward);
    name_table_free(&renaming->back);
}
