#include "core/media/formats/catalogue.h"

#include <stdlib.h>

#include "core/disk/common_formats.h"
#include "core/media/formats/foreign_formats.h"

static bool is_among(const DiskFormat *const *rows, const DiskFormat *format)
{
    while (*rows && *rows != format)
        rows++;
    return *rows != NULL;
}

const DiskFormat *catalogue_row(const Catalogue *catalogue, size_t index)
{
    for (const DiskFormat *const *row = common_formats; *row; row++)
        if (index-- == 0)
            return *row;
    for (const Machine *const *machine = catalogue->machines; *machine; machine++)
        for (const DiskFormat *const *row = (*machine)->formats; *row; row++)
            if (!is_among(common_formats, *row) && index-- == 0)
                return *row;
    return index < catalogue->user_row_count ? &catalogue->user_rows[index]->format
                                             : foreign_format(index - catalogue->user_row_count);
}

const Machine *catalogue_owner(const Catalogue *catalogue, const DiskFormat *format)
{
    if (is_among(common_formats, format))
        return NULL;
    const Machine *const *machine = catalogue->machines;
    while (*machine && !is_among((*machine)->formats, format))
        machine++;
    return *machine;
}

bool catalogue_is_users(const Catalogue *catalogue, const DiskFormat *format)
{
    return format && !is_among(common_formats, format) && !catalogue_owner(catalogue, format) &&
           !catalogue_is_foreign(format);
}

bool catalogue_is_foreign(const DiskFormat *format)
{
    for (size_t i = 0; foreign_format(i); i++)
        if (foreign_format(i) == format)
            return true;
    return false;
}

uint32_t catalogue_key(const DiskFormat *format)
{
    return format ? (uint32_t)hash_text(format->heads, format->id) | 1 : 0;
}

const DiskFormat *catalogue_find(const Catalogue *catalogue, uint32_t key)
{
    const DiskFormat *format;
    for (size_t i = 0; (format = catalogue_row(catalogue, i)); i++)
        if (catalogue_key(format) == key)
            break;
    return format;
}

void catalogue_free(Catalogue *catalogue)
{
    while (catalogue->user_row_count)
        free(catalogue->user_rows[--catalogue->user_row_count]);
}
