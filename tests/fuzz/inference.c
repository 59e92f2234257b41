/* Working a format out. The input is a small disk: a byte for its geometry, and its sectors. */
#include <string.h>

#include "core/media/containers/imd.h"
#include "core/media/formats/format_text.h"
#include "tests/fuzz/support/media.h"

static const Catalogue catalogue = {.machines = machines};

void fuzz_make_seeds(void)
{
    static const char start[] = "\x23\0NOTE    TXT\0\0\0\x0A\1\2";
    uint8_t seed[3 * KIB];
    memset(seed, BLANK_BYTE, sizeof seed);
    memset(seed, 0, 33);
    memcpy(seed, start, sizeof start);
    for (size_t i = KIB + 1; i < 2 * KIB + 200; i++)
        seed[i] = (uint8_t) "Some words of text\r\n"[i % 20];
    fuzz_seed(seed, sizeof seed);
}

/* Whatever is inferred must come back the same from a save or a state. */
static void require_storable(const DiskFormat *format)
{
    OwnFormat own;
    const DiskFormat *stored =
        format_from_note(&catalogue, format_note(format, NULL).text, &own, &(RawLayout){0});
    fuzz_require(stored && strcmp(format_diskdef(stored).text, format_diskdef(format).text) == 0,
                 "the format can be stored");
}

void fuzz_try(Reader input)
{
    const uint8_t *choice = reader_take(&input, 1);
    if (!choice)
        return;
    Buffer file = {0};
    Disk *disk = disk_new();
    Fault fault;
    RawLayout layout = {.geometry = {.cylinders = 6,
                                     .heads = (uint8_t)(1 + (*choice >> 5 & 1)),
                                     .sectors = (uint8_t)(2 + (*choice & 7)),
                                     .sector_size = (uint16_t)(RECORD_SIZE << (*choice >> 3 & 3)),
                                     .first_id = 1}};
    if (!(*choice & 0x80) && raw_read(disk, &layout, input, &fault))
        imd_write(disk, &file);
    disk_free(disk);
    Image image;
    if (image_open(&image, &(DetectHints){.catalogue = &catalogue},
                   file.size ? (Reader){file.bytes, file.size} : input, &fault)) {
        if (image.detection.grounds == BY_INFERENCE)
            require_storable(image.disk->format);
        disk_free(image.disk);
    }
    buffer_free(&file);
}
