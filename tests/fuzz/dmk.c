/* DMK files. */
#include "core/media/containers/dmk.h"
#include "tests/fuzz/support/media.h"
#include "tests/media/track_writers.h"

void fuzz_make_seeds(void)
{
    for (int doubled = 0; doubled < 2; doubled++) {
        Disk *disk = odd_disk();
        Buffer file = {0};
        disk->shape.cylinders = doubled ? 1 : disk->shape.cylinders;
        write_dmk(disk, doubled, &file);
        fuzz_seed_buffer(&file);
        disk_free(disk);
    }
}

void fuzz_try(Reader input)
{
    try_reader(dmk_read, input);
}
