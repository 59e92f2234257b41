#include "core/media/compression/sink.h"

enum { RUN_MARK = 0x90 };

static void add(Sink *sink, uint8_t byte)
{
    Buffer *bytes = sink->bytes;
    if (sink_is_full(sink))
        return;
    if (bytes->size < bytes->capacity)
        bytes->bytes[bytes->size++] = byte;
    else
        buffer_add_byte(bytes, byte);
}

void sink_put(Sink *sink, uint8_t byte)
{
    if (sink->awaits_count) {
        sink->awaits_count = false;
        if (byte == 0)
            add(sink, RUN_MARK);
        for (uint32_t count = 1; count < byte; count++)
            add(sink, sink->last);
    } else if (sink->has_runs && byte == RUN_MARK) {
        sink->awaits_count = true;
    } else {
        add(sink, sink->last = byte);
    }
}

void sink_copy(Sink *sink, size_t distance, size_t length, uint8_t filler)
{
    for (const Buffer *bytes = sink->bytes; length; length--)
        add(sink, distance <= bytes->size ? bytes->bytes[bytes->size - distance] : filler);
}
