/* HFE files: reading their cells, and writing sectors and tracks back into them. */
#include <string.h>

#include "core/media/containers/hfe.h"
#include "tests/fuzz/support/media.h"
#include "tests/media/track_writers.h"

void fuzz_make_seeds(void)
{
    static const HfeStyle styles[] = {{false, false, 0}, {true, false, 901}, {false, true, 333}};
    for (size_t i = 0; i < sizeof styles / sizeof *styles; i++) {
        Disk *disk = odd_disk();
        Buffer file = {0};
        disk->shape.cylinders = i ? 1 : disk->shape.cylinders;
        write_hfe(disk, styles[i], &file);
        fuzz_seed_buffer(&file);
        disk_free(disk);
    }
}

static void require_saved(const Disk *disk, const uint8_t *data)
{
    Buffer file = {0};
    Disk *again = disk_new();
    Fault fault;
    Sector sector;
    if (hfe_write(disk, &file)) {
        hfe_read(again, (Reader){file.bytes, file.size}, &fault);
        fuzz_require(disk_sector(again, 0, 0, 0, &sector) && memcmp(sector.data, data, sector.size) == 0,
                     "what was written is saved");
    }
    buffer_free(&file);
    disk_free(again);
}

void fuzz_try(Reader input)
{
    static const uint8_t data[DISK_MAX_SECTOR_SIZE] = "\xA1\xA1\xA1\xFE written";
    enum { CYLINDERS = 9 };
    if (!hfe_recognise(input.at, input.left) || (input.left > CYLINDERS && input.at[CYLINDERS] > 4))
        return;
    Disk *disk = disk_new();
    Fault fault;
    if (hfe_read(disk, input, &fault) && disk_write_sector(disk, 0, 0, 0, data, false) == DISK_OK) {
        require_saved(disk, data);
        const Sector other = {.id = 9, .encoding = input.left % 2 ? ENCODING_FM : ENCODING_MFM, .data = data};
        disk_format_track(disk, 0, 0, &other, 1, 0);
        require_saved(disk, data);
    }
    disk_free(disk);
}
