/* ARC archives, with each of their methods. */
#include "tests/fuzz/support/archives.h"

void fuzz_make_seeds(void)
{
    for (uint16_t method = 1; method <= 9; method++)
        seed_archive(build_arc,
                     (Stored[]){{"A.COM", sample_bytes(), method, 0}, {"B", TEXT_READER("b"), 2, 0}, {0}});
}

void fuzz_try(Reader input)
{
    try_archive("a.arc", input);
}
