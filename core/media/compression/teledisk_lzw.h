/* The advanced compression of Teledisk 1: Lempel, Ziv and Welch's LZW with codes of twelve bits, low bits
 * first. It comes in blocks, each with its length in half bytes and a dictionary of its own. */
#ifndef CORE_MEDIA_COMPRESSION_TELEDISK_LZW_H
#define CORE_MEDIA_COMPRESSION_TELEDISK_LZW_H

#include "core/base/buffer.h"

/* Stops where the data goes wrong, and soon after `max` bytes. */
void teledisk_lzw_unpack(Reader packed, size_t max, Buffer *unpacked);

#endif
