/* Stands in front of glibc's allocator, for the core and its libraries too. */
#include "tests/bench/bench.h"

#include <malloc.h>

#define SEEN_BY_LIBRARIES __attribute__((visibility("default")))

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);

Heap heap;

static void *note(void *block)
{
    heap.allocations++;
    heap.bytes += malloc_usable_size(block);
    heap.peak = heap.bytes > heap.peak ? heap.bytes : heap.peak;
    return block;
}

SEEN_BY_LIBRARIES void *malloc(size_t size)
{
    return note(__libc_malloc(size));
}

SEEN_BY_LIBRARIES void *calloc(size_t nmemb, size_t size)
{
    return note(__libc_calloc(nmemb, size));
}

SEEN_BY_LIBRARIES void *realloc(void *ptr, size_t size)
{
    heap.bytes -= malloc_usable_size(ptr);
    return note(__libc_realloc(ptr, size));
}

SEEN_BY_LIBRARIES void free(void *ptr)
{
    heap.bytes -= malloc_usable_size(ptr);
    __libc_free(ptr);
}
