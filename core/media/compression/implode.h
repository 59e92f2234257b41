/* PKZIP's method 6: matches in a window of 4K or 8K, with Shannon-Fano codes. */
#ifndef CORE_MEDIA_COMPRESSION_IMPLODE_H
#define CORE_MEDIA_COMPRESSION_IMPLODE_H

#include "core/media/compression/bits.h"
#include "core/media/compression/sink.h"

/* Among a zip member's flags. */
enum { IMPLODE_LARGE_WINDOW = 2, IMPLODE_CODED_LITERALS = 4 };

void implode_unpack(Bits *bits, uint32_t flags, Sink *sink);

#endif
