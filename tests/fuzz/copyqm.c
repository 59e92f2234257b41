/* CopyQM files. The header's checksum is made right. */
#include "core/media/containers/copyqm.h"
#include "core/disk/common_formats.h"
#include "tests/fuzz/support/media.h"
#include "tests/media/track_writers.h"

enum { HEADER_SUM = 132 };

void fuzz_make_seeds(void)
{
    Disk *disk = small_disk(&format_kaypro_4, 2);
    Buffer file = {0};
    write_copyqm(disk, &file);
    fuzz_seed_buffer(&file);
    disk_free(disk);
}

void fuzz_try(Reader input)
{
    Buffer file = {0};
    buffer_add(&file, input.at, input.left);
    for (size_t i = 0; file.size > HEADER_SUM && i < HEADER_SUM; i++)
        file.bytes[HEADER_SUM] = (uint8_t)((i ? file.bytes[HEADER_SUM] : 0) - file.bytes[i]);
    try_reader(copyqm_read, (Reader){file.bytes, file.size});
    buffer_free(&file);
}
