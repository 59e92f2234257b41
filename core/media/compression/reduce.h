/* PKZIP's methods 2 to 5: matches, in bytes that are coded by which byte they follow. */
#ifndef CORE_MEDIA_COMPRESSION_REDUCE_H
#define CORE_MEDIA_COMPRESSION_REDUCE_H

#include "core/media/compression/bits.h"
#include "core/media/compression/sink.h"

/* `factor` is from 1 to 4. */
void reduce_unpack(Bits *bits, uint32_t factor, Sink *sink);

#endif
