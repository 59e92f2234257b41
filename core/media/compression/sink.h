/* Where a decoder puts its bytes. Decoders stop when it is full, or where their data ends or goes wrong, and
 * leave it to the caller to check the size and the checksum. */
#ifndef CORE_MEDIA_COMPRESSION_SINK_H
#define CORE_MEDIA_COMPRESSION_SINK_H

#include "core/base/buffer.h"

/* Set the first three, and leave the rest zero. */
typedef struct Sink {
    Buffer *bytes;
    size_t max;    /* bytes beyond this size are dropped */
    bool has_runs; /* 90 and a count repeat the byte before, and 90 00 is 90 itself */
    bool awaits_count;
    uint8_t last;
} Sink;

static inline bool sink_is_full(const Sink *sink)
{
    return sink->bytes->size >= sink->max || sink->bytes->failed;
}

void sink_put(Sink *sink, uint8_t byte);

/* Repeats what came out `distance` bytes ago. Before the start lies `filler`. */
void sink_copy(Sink *sink, size_t distance, size_t length, uint8_t filler);

#endif
