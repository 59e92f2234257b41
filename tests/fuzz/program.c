/* Wild Z80 and 8088 programs, on every machine. */
#include "tests/fuzz/support/machines.h"

void fuzz_make_seeds(void)
{
    fuzz_start_machines();
}

void fuzz_try(Reader input)
{
    fuzz_machine(try_program, input);
}
