/* Writers of archives and packed files, for tests and for the fuzzers' seeds. Each adds to `out`. */
#ifndef TESTS_MEDIA_ARCHIVERS_H
#define TESTS_MEDIA_ARCHIVERS_H

#include "tests/media/packers.h"

typedef enum PackingMethod { SQUEEZE, CRUNCH_1, CRUNCH_2, CRLZH_1, CRLZH_2, PACKINGS } PackingMethod;

void build_packed_file(const char *name, Reader plain, PackingMethod packing, Buffer *out);

/* A list of these ends with one that has no name. */
typedef struct Stored {
    const char *name;
    Reader bytes;
    uint16_t method, flags; /* as the archive's format numbers them; 0 is stored in all */
} Stored;

#define TEXT_READER(text) ((Reader){(const uint8_t *)(text), sizeof(text) - 1})

void build_lbr(const Stored *members, Buffer *out);
void build_arc(const Stored *members, Buffer *out);
void build_zip(const Stored *members, Buffer *out);
void build_zip64(const Stored *members, Buffer *out); /* with every size and offset in an extra field */
void build_tar(const Stored *members, Buffer *out);
void build_tar_gz(const Stored *members, Buffer *out);

#endif
