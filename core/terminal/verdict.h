/* Every terminal's reading of one program's output, and which of them explains it best: the one whose costs
 * have the least sum. No family falls further behind than VERDICT_MAX_LEAD, so the verdict can always change.
 */
#ifndef CORE_TERMINAL_VERDICT_H
#define CORE_TERMINAL_VERDICT_H

#include "core/terminal/reading.h"
#include "core/terminal/terminals.h"

enum { VERDICT_MAX_LEAD = 60, VERDICT_PRESUMPTION = 20 };

typedef struct Candidate {
    Reading reading;
    uint8_t behind; /* the best one */
} Candidate;

typedef struct Verdict {
    Candidate candidates[TERMINAL_COUNT - TERMINAL_NATIVE];
    uint8_t terminal; /* a row of `terminals`; TERMINAL_AUTO before verdict_begin */
} Verdict;

static inline Candidate *verdict_candidate(Verdict *verdict, uint32_t terminal)
{
    return &verdict->candidates[terminal - TERMINAL_NATIVE];
}

/* Starts each reading from `start`. `presumption` is the lead that the machine's own terminal is given. */
void verdict_begin(Verdict *verdict, const Reading *start, uint8_t presumption);

/* `own` is the machine's terminal, and `named` the value of warmboot_terminal. The reaction is the winner's.
 */
Reaction verdict_take(Verdict *verdict, const Terminal *own, uint8_t named, uint8_t byte);

/* Follows a change of `named`. */
void verdict_review(Verdict *verdict, uint8_t named);

/* Gives the terminal the greatest lead, and ends each reading's sequence. */
void verdict_settle(Verdict *verdict, uint8_t terminal);

void verdict_state(Verdict *verdict, State *state);

#endif
