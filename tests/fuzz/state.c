/* States with their small fields mutated and their checksum mended, of every machine. */
#include "tests/fuzz/support/machines.h"

void fuzz_make_seeds(void)
{
    fuzz_start_machines();
}

void fuzz_try(Reader input)
{
    fuzz_machine(try_mutations, input);
}
