/* The 8088's peer: Debian's DOSBox, with no screen and no sound. */
#ifndef TESTS_BENCH_DOSBOX_H
#define TESTS_BENCH_DOSBOX_H

/* Runs a file of this folder, assembled with DOS defined, on one of DOSBox's cores, and checks what it
 * prints. Returns the processor time, less that of a DOSBox that runs nothing. */
double time_dosbox(const char *source, const char *core, const char *output);

#endif
