/* Squeezed, crunched and CrLZH files. */
#include "core/media/compression/packed_file.h"
#include "tests/fuzz/support/archives.h"

void fuzz_make_seeds(void)
{
    for (PackingMethod packing = SQUEEZE; packing < PACKINGS; packing++) {
        Buffer file = {0};
        build_packed_file("A.TXT[a comment]", sample_bytes(), packing, &file);
        fuzz_seed_buffer(&file);
    }
    fuzz_seed("\xFA\xFF-\0\x1A\0\0date\0\0", 13);
}

void fuzz_try(Reader input)
{
    enum { MAX = 256 * KIB };
    if (!packed_file_recognise(input.at, input.left))
        return;
    Buffer plain = {0};
    Fault fault = {""};
    fuzz_require(packed_file_unpack(input, MAX, &plain, &fault) ? plain.size <= MAX : *fault.text,
                 "it keeps to the limit, or has a cause");
    Path name = packed_file_name(input, "d/a.tzt");
    fuzz_require(path_name(name.text) == name.text + 2 && name.text[2], "it has a name, in its own folder");
    buffer_free(&plain);
}
