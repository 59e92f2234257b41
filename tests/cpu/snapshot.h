/* A processor's saved fields as an array, for comparing two processors or copying one into another. */
#ifndef TESTS_CPU_SNAPSHOT_H
#define TESTS_CPU_SNAPSHOT_H

#include "core/base/bytes.h"
#include "tests/support/test.h"

typedef struct Snapshot {
    size_t count;
    uint64_t values[32];
} Snapshot;

static inline uint64_t snapshot_save(void *context, uint64_t value, uint64_t max)
{
    Snapshot *snapshot = context;
    CHECK(value <= max && snapshot->count < COUNT(snapshot->values));
    return snapshot->values[snapshot->count++] = value;
}

/* Set `count` to 0 first. */
static inline uint64_t snapshot_load(void *context, uint64_t value, uint64_t max)
{
    Snapshot *snapshot = context;
    (void)value;
    (void)max;
    return snapshot->values[snapshot->count++];
}

static inline void snapshot_compare(const Snapshot *found, const Snapshot *wanted, uint64_t seed)
{
    for (size_t n = 0; n < wanted->count; n++)
        if (found->values[n] != wanted->values[n])
            FAIL("seed %u: field %zu is %llX, not %llX", (unsigned)seed, n,
                 (unsigned long long)found->values[n], (unsigned long long)wanted->values[n]);
}

#endif
