/* AnaDisk dumps, and the other tests that a file without a signature is put to. */
#include "core/media/containers/anadisk.h"
#include "core/media/containers/unread.h"
#include "tests/fuzz/support/media.h"
#include "tests/media/track_writers.h"

void fuzz_make_seeds(void)
{
    Disk *disk = odd_disk();
    Buffer file = {0};
    write_anadisk(disk, &file);
    fuzz_seed_buffer(&file);
    disk_free(disk);
}

void fuzz_try(Reader input)
{
    Fault fault;
    unread_recognise(input.at, input.left, &fault);
    container_of(input);
    try_reader(anadisk_read, input);
}
