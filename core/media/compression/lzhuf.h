/* LZHUF, by Haruyasu Yoshizaki after Haruhiko Okumura's LZSS and LZARI: matches in a 4K window, with literals
 * and lengths in an adaptive Huffman code. The tree must be reshaped in exactly the packer's way, ties
 * included. */
#ifndef CORE_MEDIA_COMPRESSION_LZHUF_H
#define CORE_MEDIA_COMPRESSION_LZHUF_H

#include "core/base/buffer.h"

/* Stops where the data goes wrong, and soon after `max` bytes. There is no end mark, so a few bytes too many
 * may come out. */
void lzhuf_unpack(Reader packed, size_t max, Buffer *unpacked);

#endif
