/* Tests declare themselves with TEST, and each runs in a process of its own, in an empty scratch folder. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

void test_register(const char *name, void (*run)(void), bool needs_media);

#define DECLARE_TEST(name, needs_media)                                                                      \
    static void test_##name(void);                                                                           \
    __attribute__((constructor)) static void register_##name(void)                                           \
    {                                                                                                        \
        test_register(#name, test_##name, needs_media);                                                      \
    }                                                                                                        \
    static void test_##name(void)

#define TEST(name) DECLARE_TEST(name, false)

/* A test of real software, which `make test-media` runs. */
#define MEDIA_TEST(name) DECLARE_TEST(name, true)

__attribute__((format(printf, 3, 4))) _Noreturn void test_fail(const char *file, int line, const char *format,
                                                               ...);
_Noreturn void test_skip(const char *reason);
void test_equal(const char *file, int line, const char *what, int64_t found, int64_t wanted);
void test_same_text(const char *file, int line, const char *found, const char *wanted);

#define FAIL(...) test_fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition) ((condition) ? (void)0 : FAIL("%s", #condition))
#define CHECK_EQ(found, wanted) test_equal(__FILE__, __LINE__, #found, (int64_t)(found), (int64_t)(wanted))
#define CHECK_TEXT(found, wanted) test_same_text(__FILE__, __LINE__, found, wanted)

/* Seeded, and the same on every host: `Random random = {1};`. */
typedef struct Random {
    uint64_t seed;
} Random;

uint32_t random_below(Random *random, uint32_t bound);
void random_fill(Random *random, void *bytes, size_t count);

#endif
