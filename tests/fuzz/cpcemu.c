/* CPCEMU's DSK files, plain and extended. */
#include <string.h>

#include "core/base/bytes.h"
#include "core/media/containers/cpcemu.h"
#include "tests/fuzz/support/media.h"

/* For a disk whose tracks are all alike, the two kinds differ only in their first page. */
static void write_plain_dsk(const Disk *disk, Buffer *file)
{
    static const uint8_t signature[] = {'M', 'V', ' ', '-', ' ', 'C', 'P', 'C'};
    write_extended_dsk(disk, file);
    memcpy(file->bytes, signature, sizeof signature);
    put_le16(file->bytes + 0x32, (uint16_t)(file->bytes[0x34] << 8));
}

void fuzz_make_seeds(void)
{
    seed_container(write_extended_dsk);
    seed_container(write_plain_dsk);
}

void fuzz_try(Reader input)
{
    if (cpcemu_recognise(input.at, input.left))
        try_image(input);
}
