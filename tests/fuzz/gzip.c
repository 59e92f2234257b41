/* Gzipped images. */
#include "core/media/containers/imd.h"
#include "tests/fuzz/support/media.h"

static void write_gzipped_imd(const Disk *disk, Buffer *file)
{
    Buffer plain = {0};
    imd_write(disk, &plain);
    write_gzip((Reader){plain.bytes, plain.size}, file);
    buffer_free(&plain);
}

void fuzz_make_seeds(void)
{
    seed_container(write_gzipped_imd);
}

void fuzz_try(Reader input)
{
    memory_file("disk.gz", input);
    try_content("disk.gz");
}
