#include "core/disk/drives.h"

#include "core/disk/disk_store.h"

void drives_reformatted(Drives *drives, uint32_t letter, const DiskFormat *format)
{
    if (letter >= DRIVES_MAX_LETTERS || !drives->letters[letter].disk)
        return;
    Disk *disk = drives->letters[letter].disk;
    if (disk_protected(disk) || (disk->format && disk->format->fixed))
        return;
    /* What is left of a larger format would mislead whoever next has to tell this one. */
    for (uint32_t cylinder = 0; cylinder < disk->shape.cylinders; cylinder++)
        for (uint32_t head = 0; head < disk->shape.heads; head++)
            if (cylinder >= format->cylinders || head >= format->heads)
                disk_lay_track(disk, cylinder, head, NULL, 0, 0);
    drives->letters[letter].format = format;
    disk->format = format;
    disk->relaid = false;
}
