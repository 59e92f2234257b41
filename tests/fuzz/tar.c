/* Tar archives, gzipped or not. */
#include "tests/fuzz/support/archives.h"

void fuzz_make_seeds(void)
{
    const Stored members[] = {{"pax", TEXT_READER("16 path=d/e.com\n"), 'x', 0},
                              {"./a.com", sample_bytes(), 0, 0},
                              {"gnu", TEXT_READER("long"), 'L', 0},
                              {"b", TEXT_READER(""), '1', 0},
                              {0}};
    seed_archive(build_tar, members);
    seed_archive(build_tar_gz, members);
}

void fuzz_try(Reader input)
{
    try_archive("a.tar", input);
}
