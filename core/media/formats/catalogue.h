/* All the formats that are known: the common ones, those of the machines, the user's, and those of other
 * computers. */
#ifndef CORE_MEDIA_FORMATS_CATALOGUE_H
#define CORE_MEDIA_FORMATS_CATALOGUE_H

#include "core/base/buffer.h"
#include "core/machine.h"

enum { CATALOGUE_MAX_USER_ROWS = 1024 };

typedef struct Catalogue {
    const Machine *const *machines;
    OwnFormat *user_rows[CATALOGUE_MAX_USER_ROWS];
    size_t user_row_count;
} Catalogue;

/* In order of preference; NULL past the end. Rows of the user's that follow each other may share an id. */
const DiskFormat *catalogue_row(const Catalogue *catalogue, size_t index);

/* NULL for a format that is not one machine's alone. */
const Machine *catalogue_owner(const Catalogue *catalogue, const DiskFormat *format);

bool catalogue_is_users(const Catalogue *catalogue, const DiskFormat *format);
bool catalogue_is_foreign(const DiskFormat *format);

/* How states name a format. It is 0 for NULL. */
uint32_t catalogue_key(const DiskFormat *format);
const DiskFormat *catalogue_find(const Catalogue *catalogue, uint32_t key);

void catalogue_free(Catalogue *catalogue);

#endif
