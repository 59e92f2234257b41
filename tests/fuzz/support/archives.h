/* For the targets that fuzz an archive's parser alone. */
#ifndef TESTS_FUZZ_SUPPORT_ARCHIVES_H
#define TESTS_FUZZ_SUPPORT_ARCHIVES_H

#include "tests/fuzz/support/fuzz.h"
#include "tests/media/archivers.h"

/* Some hundred bytes, with runs, repeats and the bytes that packers treat specially. */
Reader sample_bytes(void);
void seed_archive(void (*write)(const Stored *members, Buffer *out), const Stored *members);

/* Opens it as an archive of the name's type, and reads its members. */
void try_archive(const char *name, Reader file);

#endif
