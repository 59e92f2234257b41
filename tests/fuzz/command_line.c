/* Wild command lines for the built-in system's own commands, on every machine. */
#include "tests/fuzz/support/machines.h"

void fuzz_make_seeds(void)
{
    fuzz_start_machines();
}

void fuzz_try(Reader input)
{
    fuzz_machine(try_commands, input);
}
