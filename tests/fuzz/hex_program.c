/* Programs in Intel HEX. */
#include "core/media/content/hex_program.h"
#include "tests/fuzz/support/fuzz.h"

void fuzz_make_seeds(void)
{
    fuzz_seed_text(":020000040000FA\n:03010000C3000039\r\n:01FFFF00C938\r\n:0000000000\r\n");
}

void fuzz_try(Reader input)
{
    Buffer program = {0};
    Fault fault = {""};
    fuzz_require(hex_program_load(input, &program, &fault) ? program.size && program.size <= 0xFF00
                                                           : *fault.text,
                 "a program fits in memory, and a refusal has a cause");
    buffer_free(&program);
}
