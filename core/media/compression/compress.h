/* The LZW of Unix's compress, with which ARC crunches (up to 12 bits) and squashes (up to 13). */
#ifndef CORE_MEDIA_COMPRESSION_COMPRESS_H
#define CORE_MEDIA_COMPRESSION_COMPRESS_H

#include "core/media/compression/bits.h"
#include "core/media/compression/sink.h"

void compress_unpack(Bits *bits, uint32_t max_width, Sink *sink);

#endif
