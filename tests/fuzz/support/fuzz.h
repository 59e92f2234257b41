/* What the fuzzing targets share. A target defines the first two functions; a failed check aborts. */
#ifndef TESTS_FUZZ_SUPPORT_FUZZ_H
#define TESTS_FUZZ_SUPPORT_FUZZ_H

#include "core/base/buffer.h"

/* Called once, before any input. */
void fuzz_make_seeds(void);
void fuzz_try(Reader input);

void fuzz_seed(const void *bytes, size_t size);
void fuzz_seed_text(const char *text);
void fuzz_seed_buffer(Buffer *bytes); /* and frees it */

void fuzz_require(bool holds, const char *what);

#endif
