/* Built in place of z80ex_test.c where the compiler's target lacks the library. */
#include "tests/support/test.h"

TEST(z80_agrees_with_libz80ex)
{
    test_skip("libz80ex is not installed for this target");
}
