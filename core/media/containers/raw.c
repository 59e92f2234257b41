#include "core/media/containers/raw.h"

#include <string.h>

#include "core/disk/layout.h"

uint64_t raw_size(const RawLayout *layout)
{
    const DiskFormat *geometry = &layout->geometry;
    return (uint64_t)geometry->cylinders * geometry->heads * geometry->sectors * geometry->sector_size;
}

uint64_t raw_offset(const RawLayout *layout, uint32_t cylinder, uint32_t head, uint32_t sector)
{
    const DiskFormat *geometry = &layout->geometry;
    uint64_t track =
        layout->sides_in_turn ? head * geometry->cylinders + cylinder : cylinder * geometry->heads + head;
    return (track * geometry->sectors + sector) * geometry->sector_size;
}

static bool read_track(Disk *disk, const RawLayout *layout, Reader file, uint32_t cylinder, uint32_t head)
{
    const DiskFormat *geometry = &layout->geometry;
    Sector sectors[DISK_MAX_SECTORS];
    uint8_t last[DISK_MAX_SECTOR_SIZE];
    format_track_ids(geometry, cylinder, head, sectors);
    for (uint32_t i = 0; i < geometry->sectors; i++) {
        uint64_t offset = raw_offset(layout, cylinder, head, i);
        if (offset >= file.left) {
            sectors[i].flags = SECTOR_PADDING;
            continue;
        }
        sectors[i].data = file.at + offset;
        if (file.left - offset < geometry->sector_size) {
            memset(last, format_filler(geometry), sizeof last);
            sectors[i].data = memcpy(last, file.at + offset, (size_t)(file.left - offset));
        }
    }
    return disk_lay_track(disk, cylinder, head, sectors, geometry->sectors, format_filler(geometry));
}

bool raw_read(Disk *disk, const RawLayout *layout, Reader file, Fault *fault)
{
    Buffer turned = {0};
    size_t shortfall = layout->geometry.raw_shortfall;
    if ((layout->complemented || shortfall) && buffer_extend(&turned, shortfall + file.left)) {
        memset(turned.bytes, format_filler(&layout->geometry), shortfall);
        memcpy(turned.bytes + shortfall, file.at, file.left);
        if (layout->complemented)
            complement(turned.bytes + shortfall, file.left);
        file = (Reader){turned.bytes, turned.size};
    }
    bool laid = !turned.failed;
    uint32_t heads = layout->geometry.heads;
    for (uint32_t track = layout->geometry.cylinders * heads; laid && track-- > 0;)
        laid = read_track(disk, layout, file, track / heads, track % heads);
    buffer_free(&turned);
    return laid || fault_no_memory(fault);
}

static bool write_track(const Disk *disk, const RawLayout *layout, uint32_t cylinder, uint32_t head,
                        uint8_t *file)
{
    const DiskFormat *geometry = &layout->geometry;
    if (disk_track_sectors(disk, cylinder, head) != geometry->sectors)
        return false;
    bool seen[DISK_MAX_SECTORS] = {false};
    Sector sector;
    for (uint32_t i = 0; disk_sector(disk, cylinder, head, i, &sector); i++) {
        uint32_t place = sector.id - format_first_id(geometry, head);
        if (place >= geometry->sectors || seen[place] || sector.size != geometry->sector_size ||
            (sector.flags && !geometry->fixed))
            return false;
        seen[place] = true;
        memcpy(file + raw_offset(layout, cylinder, head, place), sector.data, sector.size);
    }
    return true;
}

bool raw_write(const Disk *disk, const RawLayout *layout, Buffer *file)
{
    const DiskFormat *geometry = &layout->geometry;
    if (disk_cylinders(disk) != geometry->cylinders || disk_heads(disk) != geometry->heads)
        return false;
    size_t size = (size_t)raw_size(layout);
    uint8_t *bytes = buffer_extend(file, size);
    if (!bytes)
        return false;
    for (uint32_t cylinder = 0; cylinder < geometry->cylinders; cylinder++)
        for (uint32_t head = 0; head < geometry->heads; head++)
            if (!write_track(disk, layout, cylinder, head, bytes))
                return false;
    size_t shortfall = geometry->raw_shortfall;
    if (shortfall && (shortfall >= size || *bytes != format_filler(geometry) || !all_alike(bytes, shortfall)))
        return false;
    if (shortfall)
        memmove(bytes, bytes + shortfall, size - shortfall);
    file->size -= shortfall;
    if (layout->complemented)
        complement(bytes, size - shortfall);
    return true;
}
