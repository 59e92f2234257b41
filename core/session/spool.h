/* Output that goes to numbered files among the saves, one a job: the printer's, and the punch's. */
#ifndef CORE_SESSION_SPOOL_H
#define CORE_SESSION_SPOOL_H

#include "core/session/frontend_hooks.h"
#include "core/session/printout.h"
#include "core/session/rewindable_output.h"

/* A job is SAVE_FOLDER/FOLDER/STEM-0001.TYPE. The strings must last. */
typedef struct SpoolSetup {
    const FrontendHooks *hooks;
    const char *folder, *stem, *type;
    bool as_text;
    uint16_t job_frames;
} SpoolSetup;

/* How far a job's file has come. */
typedef struct SpoolProgress {
    uint64_t size; /* without the unfinished line */
    Printout printout;
} SpoolProgress;

typedef struct Spool {
    SpoolSetup setup;
    char path[PATH_SIZE]; /* empty between jobs */
    SpoolProgress progress;
    bool job_has_bytes, failing;
    RewindableOutput output;
} Spool;

/* For a zeroed spool, or to change one, which ends its job. */
void spool_configure(Spool *spool, const SpoolSetup *setup);

void spool_put(Spool *spool, uint8_t byte);

/* Writes what the output has settled. What cannot be written is tried again at the next call. */
void spool_write(Spool *spool);

#endif
