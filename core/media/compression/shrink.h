/* PKZIP's method 1: LZW of 9 to 13 bits, in which the packer says when codes widen and when those words are
 * freed that are no other's prefix. */
#ifndef CORE_MEDIA_COMPRESSION_SHRINK_H
#define CORE_MEDIA_COMPRESSION_SHRINK_H

#include "core/media/compression/bits.h"
#include "core/media/compression/sink.h"

void shrink_unpack(Bits *bits, Sink *sink);

#endif
