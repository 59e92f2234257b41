/* Raw images, and so directories and the telling of formats. */
#include <string.h>

#include "tests/fuzz/support/media.h"

static const Catalogue catalogue = {.machines = machines};

/* The first byte picks a format, whose size the file is filled out to; or none, which leaves it short. */
void fuzz_try(Reader input)
{
    const uint8_t *choice = reader_take(&input, 1);
    const DiskFormat *format = choice ? catalogue_row(&catalogue, *choice) : NULL;
    size_t size = format && !format->fixed ? (size_t)raw_size(&(RawLayout){.geometry = *format}) : 0;
    Buffer file = {0};
    buffer_add(&file, input.at, input.left);
    if (size > file.size)
        memset(buffer_extend(&file, size - input.left), BLANK_BYTE, size - input.left);
    try_image((Reader){file.bytes, file.size});
    buffer_free(&file);
}

void fuzz_make_seeds(void)
{
    const DiskFormat *format;
    for (uint8_t i = 0; (format = catalogue_row(&catalogue, i)); i++) {
        RawLayout layout = {.geometry = *format};
        layout.geometry.cylinders = (uint16_t)(format->dpb.off + 2);
        Disk *disk = small_disk(format, layout.geometry.cylinders);
        Buffer file = {0};
        buffer_add_byte(&file, i);
        fuzz_require(raw_write(disk, &layout, &file), "the seed is regular");
        fuzz_seed_buffer(&file);
        disk_free(disk);
    }
}
