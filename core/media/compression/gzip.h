/* A gzipped file (RFC 1952). Only its first member is read. */
#ifndef CORE_MEDIA_COMPRESSION_GZIP_H
#define CORE_MEDIA_COMPRESSION_GZIP_H

#include "core/base/buffer.h"

bool gzip_recognise(const uint8_t *start, uint64_t size);
bool gzip_unpack(Reader file, size_t max, Buffer *unpacked, Fault *fault);

#endif
