#include "core/media/compression/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WRAPPER = 16, STEP = 64 * KIB };

bool gzip_recognise(const uint8_t *start, uint64_t size)
{
    return size >= 3 && start[0] == 0x1F && start[1] == 0x8B && start[2] == Z_DEFLATED;
}

bool gzip_unpack(Reader file, size_t max, Buffer *unpacked, Fault *fault)
{
    z_stream stream = {.next_in = file.at, .avail_in = (uInt)file.left};
    if (inflateInit2(&stream, GZIP_WRAPPER + MAX_WBITS) != Z_OK)
        return fault_no_memory(fault);
    int status = Z_OK;
    while (status == Z_OK && unpacked->size <= max && (stream.next_out = buffer_extend(unpacked, STEP))) {
        stream.avail_out = STEP;
        status = inflate(&stream, Z_NO_FLUSH);
        unpacked->size -= stream.avail_out;
    }
    inflateEnd(&stream);
    if (unpacked->failed || status == Z_MEM_ERROR)
        return fault_no_memory(fault);
    if (unpacked->size > max)
        return fault_set(fault, "it unpacks to more than the %u MiB that an image may have",
                         (unsigned)(max / MIB));
    return status == Z_STREAM_END || fault_set(fault, "the gzip file is damaged or cut short");
}
