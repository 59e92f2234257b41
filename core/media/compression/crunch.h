/* The two versions of CP/M's CRUNCH, by Steven Greenberg. The first is also ARC's early way of crunching. In
 * both, codes depend on the packer's hash table, which the decoder must therefore keep too. */
#ifndef CORE_MEDIA_COMPRESSION_CRUNCH_H
#define CORE_MEDIA_COMPRESSION_CRUNCH_H

#include "core/media/compression/bits.h"
#include "core/media/compression/sink.h"

typedef enum FixedCrunch {
    CRUNCH_VERSION_1, /* code 0 ends the data */
    CRUNCH_ARC,
    CRUNCH_ARC_FAST_HASH
} FixedCrunch;

/* These return whether they came to the end mark. */
bool crunch_unpack_fixed(Bits *bits, FixedCrunch kind, Sink *sink);
bool crunch_unpack_version_2(Bits *bits, Sink *sink);

#endif
