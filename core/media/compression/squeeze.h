/* The Huffman code of Richard Greenlaw's SQ, which ARC uses too: a tree, and then the data. */
#ifndef CORE_MEDIA_COMPRESSION_SQUEEZE_H
#define CORE_MEDIA_COMPRESSION_SQUEEZE_H

#include "core/media/compression/bits.h"
#include "core/media/compression/sink.h"

/* Returns whether it came to the end mark. */
bool squeeze_unpack(Bits *bits, Sink *sink);

#endif
