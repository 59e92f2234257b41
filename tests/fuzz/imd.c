/* ImageDisk files. */
#include "core/media/containers/imd.h"
#include "tests/fuzz/support/media.h"

void fuzz_make_seeds(void)
{
    seed_container(imd_write);
}

void fuzz_try(Reader input)
{
    if (imd_recognise(input.at, input.left))
        try_image(input);
}
