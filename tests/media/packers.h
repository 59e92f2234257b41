/* Packers for all that the core only unpacks, for tests and for the fuzzers' seeds. Each adds to `out`. */
#ifndef TESTS_MEDIA_PACKERS_H
#define TESTS_MEDIA_PACKERS_H

#include "core/media/compression/crunch.h"

void pack_runs(Reader plain, Buffer *out);
void pack_squeeze(Reader plain, Buffer *out);
void pack_crunch_fixed(Reader plain, FixedCrunch kind, Buffer *out);
void pack_crunch_version_2(Reader plain, Buffer *out);
void pack_compress(Reader plain, uint32_t max_width, Buffer *out);
void pack_shrink(Reader plain, Buffer *out);
void pack_reduce(Reader plain, uint32_t factor, Buffer *out);
void pack_implode(Reader plain, uint32_t flags, Buffer *out);

typedef enum LzhufKind { LZHUF_TELEDISK, LZHUF_CRLZH_1, LZHUF_CRLZH_2 } LzhufKind;

/* Good for 32,000 symbols, after which a real packer halves the weights. */
void pack_lzhuf(Reader plain, LzhufKind kind, Buffer *out);

static inline Reader reader_of(const Buffer *bytes)
{
    return (Reader){bytes->bytes, bytes->size};
}

#endif
