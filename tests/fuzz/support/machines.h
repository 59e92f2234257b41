/* Lets a fuzzer drive the trials of tests/hardening/. An input's first byte picks the machine. */
#ifndef TESTS_FUZZ_SUPPORT_MACHINES_H
#define TESTS_FUZZ_SUPPORT_MACHINES_H

#include "tests/fuzz/support/fuzz.h"
#include "tests/hardening/trials.h"

void fuzz_start_machines(void);
void fuzz_machine(Trial *trial, Reader input);

#endif
