/* The ways in which a single file may be packed. To add one, add a row in codec.c. */
#ifndef CORE_MEDIA_COMPRESSION_CODEC_H
#define CORE_MEDIA_COMPRESSION_CODEC_H

#include "core/base/path.h"

typedef struct Codec {
    const char *extensions; /* as "gz|z" */
    /* `start` is the file's first SIGNATURE_SIZE bytes, or all that there are. */
    bool (*recognise)(const uint8_t *start, uint64_t size);
    /* Refuses a file that unpacks to more than `max` bytes. */
    bool (*unpack)(Reader file, size_t max, Buffer *unpacked, Fault *fault);
    /* The path of a file once it is unpacked. */
    Path (*name_inside)(Reader file, const char *path);
} Codec;

/* NULL past the end. */
const Codec *codec_at(size_t index);

/* These give NULL for a file that is not packed. */
const Codec *codec_recognise(const uint8_t *start, uint64_t size);
const Codec *codec_by_extension(const char *path);

#endif
