/* Wild command lines for the built-in system's own commands, and wild keys, on every machine. */
#include "tests/fuzz/support/machines.h"

void fuzz_make_seeds(void)
{
    fuzz_start_machines();
}

void fuzz_try(Reader input)
{
    Trial *trial = input.left % 4 == 1 ? try_keys : try_commands;
    fuzz_machine(trial, input);
}
