/* What the benchmarks share. Each table is a TEST, which fails when a figure misses its bar. */
#ifndef TESTS_BENCH_BENCH_H
#define TESTS_BENCH_BENCH_H

#include "tests/hardening/setups.h"

/* Each machine as it comes, then the original systems that MEDIA has. The Vector 4 is there once for each of
 * its processors. Ends with a NULL machine. */
const Setup *bench_setups(void);

/* NULL where MEDIA lacks the file. */
const char *optional_media(const char *name);

/* Assembles a file of this folder: a .COM file, or with `for_8088` a .CMD file. */
TestFile bench_program(const char *name, const char *source, bool for_8088);

double cpu_seconds(void);

/* Under callgrind: the host instructions within retro_run and retro_load_game. The profile is kept under the
 * label. */
void begin_count(void);
double end_count(const char *label);

typedef enum Bound { AT_LEAST, AT_MOST } Bound;
void begin_table(const char *title);
void print_figure(const char *label, double figure, Bound bound, double bar);
void end_table(void);

/* The heap of the whole process, the core's included. */
typedef struct Heap {
    size_t allocations, bytes, peak;
} Heap;

extern Heap heap;

#endif
