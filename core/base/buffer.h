/* What the readers and writers of files share: growing and reading bytes, their hash, and a fault's text. */
#ifndef CORE_BASE_BUFFER_H
#define CORE_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define PRINTF_LIKE(place) __attribute__((format(printf, place, (place) + 1)))
#else
#define PRINTF_LIKE(place)
#endif

enum { KIB = 1024, MIB = 1024 * KIB };

/* Starts as zeros. When memory runs out it stops growing and `failed` stays set. */
typedef struct Buffer {
    uint8_t *bytes;
    size_t size, capacity;
    bool failed;
} Buffer;

/* Returns the new bytes, which are not cleared; or NULL. */
void *buffer_extend(Buffer *buffer, size_t count);
void buffer_add(Buffer *buffer, const void *bytes, size_t count);
void buffer_add_byte(Buffer *buffer, uint8_t byte);
void buffer_free(Buffer *buffer);

typedef struct Reader {
    const uint8_t *at;
    size_t left;
} Reader;

/* The kind of a file is recognised by this many of its first bytes, and by its size. */
enum { SIGNATURE_SIZE = 16 };

/* NULL, and nothing is taken, where fewer are left. */
const uint8_t *reader_take(Reader *reader, size_t count);

/* Saves are named by this, so it can never change. It is no defence against a forger. */
uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t size);
uint64_t hash_text(uint64_t seed, const char *text);

bool all_alike(const uint8_t *bytes, size_t size);
void complement(uint8_t *bytes, size_t size);

/* A clause that can follow a file's name and a colon. */
typedef struct Fault {
    char text[320];
} Fault;

/* These return false. */
PRINTF_LIKE(2) bool fault_set(Fault *fault, const char *format, ...);
bool fault_no_memory(Fault *fault);

#endif
