#include "core/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bytes.h"

enum { MIN_CAPACITY = 256 };

void *buffer_extend(Buffer *buffer, size_t count)
{
    if (buffer->failed || count > SIZE_MAX / 2 - buffer->size) {
        buffer->failed = true;
        return NULL;
    }
    size_t needed = buffer->size + count;
    if (needed > buffer->capacity || !buffer->bytes) {
        size_t doubled = buffer->capacity ? 2 * buffer->capacity : MIN_CAPACITY;
        size_t capacity = needed > doubled ? needed : doubled;
        uint8_t *bytes = realloc(buffer->bytes, capacity);
        if (!bytes) {
            buffer->failed = true;
            return NULL;
        }
        buffer->bytes = bytes;
        buffer->capacity = capacity;
    }
    buffer->size = needed;
    return buffer->bytes + needed - count;
}

void buffer_add(Buffer *buffer, const void *bytes, size_t count)
{
    void *room = buffer_extend(buffer, count);
    if (room && count)
        memcpy(room, bytes, count);
}

void buffer_add_byte(Buffer *buffer, uint8_t byte)
{
    buffer_add(buffer, &byte, 1);
}

void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}

const uint8_t *reader_take(Reader *reader, size_t count)
{
    if (count > reader->left)
        return NULL;
    const uint8_t *taken = reader->at;
    reader->at += count;
    reader->left -= count;
    return taken;
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    hash = (hash ^ word) * golden_ratio;
    return hash ^ hash >> 32;
}

static uint64_t word_at(const uint8_t *at)
{
    const uint16_t one = 1;
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return *(const uint8_t *)&one == 1 ? word : get_le32(at) | (uint64_t)get_le32(at + 4) << 32;
}

uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t size)
{
    const uint8_t *at = bytes;
    uint64_t hash = mix(mix(1, seed), size);
    for (; size >= 8; size -= 8, at += 8)
        hash = mix(hash, word_at(at));
    for (; size; size--)
        hash = mix(hash, *at++);
    return mix(hash, 1);
}

uint64_t hash_text(uint64_t seed, const char *text)
{
    return hash_bytes(seed, text, strlen(text));
}

bool all_alike(const uint8_t *bytes, size_t size)
{
    return size < 2 || memcmp(bytes, bytes + 1, size - 1) == 0;
}

void complement(uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)~bytes[i];
}

bool fault_set(Fault *fault, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault->text, sizeof fault->text, format, arguments);
    va_end(arguments);
    return false;
}

bool fault_no_memory(Fault *fault)
{
    return fault_set(fault, "there is not enough memory");
}
