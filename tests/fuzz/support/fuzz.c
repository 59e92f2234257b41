#include "tests/fuzz/support/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/path.h"
#include "core/base/text.h"

/* libFuzzer sets this signature. */
int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    (void)count;
    (void)arguments;
    fuzz_make_seeds();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_try((Reader){bytes, size});
    return 0;
}

void fuzz_require(bool holds, const char *what)
{
    if (holds)
        return;
    fprintf(stderr, "not so: %s\n", what);
    abort();
}

void fuzz_seed(const void *bytes, size_t size)
{
    static unsigned count;
    const char *folder = getenv("FUZZ_CORPUS");
    if (!folder)
        return;
    FILE *file = fopen(path_format("%s/seed-%u", folder, count++).text, "wb");
    fuzz_require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "the seed is written");
}

void fuzz_seed_text(const char *text)
{
    fuzz_seed(text, strlen(text));
}

void fuzz_seed_buffer(Buffer *bytes)
{
    fuzz_seed(bytes->bytes, bytes->size);
    buffer_free(bytes);
}
