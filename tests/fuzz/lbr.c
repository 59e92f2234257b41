/* Libraries. */
#include "tests/fuzz/support/archives.h"

void fuzz_make_seeds(void)
{
    seed_archive(build_lbr,
                 (Stored[]){{"A.COM", sample_bytes(), 0, 0}, {"B/C", TEXT_READER("b"), 0, 0}, {0}});
}

void fuzz_try(Reader input)
{
    try_archive("a.lbr", input);
}
