/* Built in place of x86emu_test.c where the compiler's target lacks the library. */
#include "tests/support/test.h"

TEST(i8088_agrees_with_libx86emu)
{
    test_skip("libx86emu is not installed for this target");
}
