/* Wild output to every machine's terminal, and to the translator of other terminals. */
#include "tests/fuzz/support/machines.h"

void fuzz_make_seeds(void)
{
    fuzz_start_machines();
}

void fuzz_try(Reader input)
{
    fuzz_machine(try_terminal, input);
}
