#include "core/media/containers/container.h"

#include <stdio.h>
#include <string.h>

#include "core/base/bytes.h"
#include "core/base/path.h"
#include "core/media/containers/cpcemu.h"
#include "core/media/containers/imd.h"
#include "core/media/containers/teledisk.h"
#include "core/media/containers/vgi.h"

static bool write_imd(const Disk *disk, const RawLayout *layout, Buffer *file)
{
    (void)layout;
    imd_write(disk, file);
    return true;
}

static bool write_vgi(const Disk *disk, const RawLayout *layout, Buffer *file)
{
    (void)layout;
    return vgi_write(disk, file);
}

/* The universal container is first, and raw images are last. */
static const Container containers[] = {
    {"IMD", "imd", true, imd_recognise, imd_read, write_imd},
    {"Teledisk", "td0", true, teledisk_recognise, teledisk_read, NULL},
    {"DSK", "dsk|edsk", true, cpcemu_recognise, cpcemu_read, NULL},
    {"VGI", "vgi", false, vgi_recognise, vgi_read, write_vgi},
    {"raw", "img|ima|flp|raw|hpi|hda", false, NULL, NULL, raw_write},
};

const Container *container_at(size_t index)
{
    return index < COUNT(containers) ? &containers[index] : NULL;
}

const Container *container_recognise(const uint8_t *start, uint64_t size)
{
    for (size_t i = 0; i < COUNT(containers); i++)
        if (containers[i].recognise && containers[i].recognise(start, size))
            return &containers[i];
    return NULL;
}

const Container *container_by_extension(const char *path)
{
    for (size_t i = 0; i < COUNT(containers); i++)
        if (path_has_extension(path, containers[i].extensions))
            return &containers[i];
    return NULL;
}

const Container *container_raw(void)
{
    return &containers[COUNT(containers) - 1];
}

const Container *container_universal(void)
{
    return &containers[0];
}

Fault container_names(void)
{
    Fault names = {""};
    for (const Container *row = containers; row != container_raw(); row++) {
        const char *joint = row == containers ? "" : row + 1 == container_raw() ? " or " : ", ";
        size_t length = strlen(names.text);
        snprintf(names.text + length, sizeof names.text - length, "%s%s", joint, row->name);
    }
    return names;
}
