/* CP/M's packed files: squeezed (.?Q?), crunched (.?Z?) and CrLZH (.?Y?). Each has a signature, the name
 * that the file had, and a sum of its bytes. The functions are those of a Codec. */
#ifndef CORE_MEDIA_COMPRESSION_PACKED_FILE_H
#define CORE_MEDIA_COMPRESSION_PACKED_FILE_H

#include "core/base/path.h"

bool packed_file_recognise(const uint8_t *start, uint64_t size);
bool packed_file_unpack(Reader file, size_t max, Buffer *unpacked, Fault *fault);
Path packed_file_name(Reader file, const char *path);

/* Whether the type has the middle letter that packers give it. */
bool is_packed_name(const char *path);

#endif
