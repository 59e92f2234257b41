/* What the seeded tests and the fuzzers do to a running machine. A trial starts from a saved state, and
 * allocates nothing. Besides what the sanitizers catch, it fails when the machine ends in a state that does
 * not load, or that does not replay. */
#ifndef TESTS_HARDENING_TRIALS_H
#define TESTS_HARDENING_TRIALS_H

#include "tests/hardening/dice.h"
#include "tests/hardening/setups.h"

typedef struct StateField {
    size_t at, size;
} StateField;

typedef struct Subject {
    const Setup *setup;
    Blob at_prompt, in_stub, scratch[3];
    size_t stub;
    StateField *fields; /* all but the large memories; found when first needed */
    size_t field_count;
    uint32_t accepted, refused; /* mutated states */
} Subject;

Subject subject_start(const Setup *setup);

typedef void Trial(Subject *subject, Dice *dice);
void try_program(Subject *subject, Dice *dice);
void try_terminal(Subject *subject, Dice *dice);
void try_keys(Subject *subject, Dice *dice);
void try_commands(Subject *subject, Dice *dice);
void try_mutations(Subject *subject, Dice *dice);

/* Fills each field in turn with ones, to find one that lacks its range check. */
void try_extremes(Subject *subject, Dice *dice);

void save_into(Blob state);

/* Fails at the first byte that differs. */
void check_same_state(Blob found, Blob wanted);

#endif
