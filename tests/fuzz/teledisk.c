/* Teledisk files, with each kind of compression. */
#include "core/media/containers/teledisk.h"
#include "tests/fuzz/support/media.h"

static void write_normal(const Disk *disk, Buffer *file)
{
    write_teledisk(disk, TELEDISK_NORMAL, file);
}

static void write_old(const Disk *disk, Buffer *file)
{
    write_teledisk(disk, TELEDISK_LZW, file);
}

static void write_advanced(const Disk *disk, Buffer *file)
{
    write_teledisk(disk, TELEDISK_LZHUF, file);
}

void fuzz_make_seeds(void)
{
    seed_container(write_normal);
    seed_container(write_old);
    seed_container(write_advanced);
    /* Enough symbols for the weights of the adaptive code to be halved. */
    Buffer file = {0};
    Disk *disk = odd_disk();
    write_advanced(disk, &file);
    while (file.size < 20 * (size_t)KIB)
        buffer_add_byte(&file, UINT8_MAX);
    fuzz_seed_buffer(&file);
    disk_free(disk);
}

void fuzz_try(Reader input)
{
    if (teledisk_recognise(input.at, input.left))
        try_image(input);
}
