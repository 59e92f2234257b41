/* A zip's members, with each method, with the sizes of zip64 and without a directory. */
#include "tests/fuzz/support/archives.h"

void fuzz_make_seeds(void)
{
    for (uint16_t method = 0; method <= 8; method++) {
        const Stored members[] = {
            {"a.com", sample_bytes(), method, 0}, {"b", sample_bytes(), 6, method & 6}, {0}};
        seed_archive(method % 4 ? build_zip : build_zip64, members);
    }
}

void fuzz_try(Reader input)
{
    try_archive("a.zip", input);
}
