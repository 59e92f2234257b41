/* VGI files. The input is filled out to whole tracks. */
#include "core/media/containers/vgi.h"
#include "tests/fuzz/support/media.h"

enum { SECTORS = 16 };

void fuzz_make_seeds(void)
{
    static const uint8_t directory[256] = "\0NOTE    TXT\0\0\0\1\1";
    Buffer file = {0};
    for (int i = 0; i < 3 * SECTORS; i++)
        vgi_make_record(buffer_extend(&file, VGI_RECORD_SIZE), (uint8_t)(i / SECTORS), (uint8_t)(i % SECTORS),
                        directory);
    for (size_t i = 0; i < file.size; i++)
        file.bytes[i] = i % VGI_RECORD_SIZE >= VGI_DATA_START + 32 ? BLANK_BYTE : file.bytes[i];
    fuzz_seed(file.bytes, VGI_RECORD_SIZE);
    fuzz_seed_buffer(&file);
}

void fuzz_try(Reader input)
{
    Buffer file = {0};
    buffer_add(&file, input.at, input.left);
    while (file.size % ((size_t)SECTORS * VGI_RECORD_SIZE))
        buffer_add_byte(&file, BLANK_BYTE);
    try_image((Reader){file.bytes, file.size});
    buffer_free(&file);
}
