/* LZHUF, by Haruyasu Yoshizaki after Haruhiko Okumura's LZSS and LZARI: matches in a window, with literals
 * and lengths in an adaptive Huffman code. The tree must be reshaped in exactly the packer's way, ties
 * included. */
#ifndef CORE_MEDIA_COMPRESSION_LZHUF_H
#define CORE_MEDIA_COMPRESSION_LZHUF_H

#include "core/media/compression/bits.h"
#include "core/media/compression/sink.h"

/* As Teledisk has it. Stops after `max` bytes. There is no end mark, so a few bytes too many may come out. */
void lzhuf_unpack(Reader packed, size_t max, Buffer *unpacked);

/* As CP/M's CrLZH has it, with an end mark. Returns whether it came to that. */
bool lzhuf_unpack_crlzh(Bits *bits, bool version_2, Sink *sink);

#endif
