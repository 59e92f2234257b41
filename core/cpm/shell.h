/* The command processor: the prompt, $$$.SUB, and the search for a command. */
#ifndef CORE_CPM_SHELL_H
#define CORE_CPM_SHELL_H

#include "core/cpm/files.h"

enum { CPM_LINE_SIZE = 128 };

/* What a command keeps between its steps. It is zeroed before the first, and put back when a step meets a
 * disk fault, so that the step can be taken again. A loaded state may hold any values here. */
typedef struct CpmWork {
    uint8_t phase;
    uint32_t numbers[20];
    uint8_t fcbs[3][FCB_SIZE];
    uint8_t records[2][RECORD_SIZE];
} CpmWork;

typedef struct CpmShell {
    uint8_t phase;
    char line[CPM_LINE_SIZE]; /* in upper case */
    uint8_t at;               /* how far the line has been read */
    uint8_t word;             /* where the last file name began */
    uint8_t tail;             /* where the command's name ends */
    uint8_t fcb[FCB_SIZE];    /* the command's name, with the type of a program */
    uint8_t source;           /* where the running command was found */
    bool first_step;
    bool batch;          /* $$$.SUB may be there */
    uint8_t batch_drive; /* where, as in an FCB; cpm_shell_start makes it A: */
    bool failed;         /* the last command was refused, or a batch was stopped by a key */
    char queued[CPM_LINE_SIZE];
    bool keep_case; /* a machine sets this to have the queued line taken as it is */
    CpmWork work;
} CpmShell;

/* For bindings: resets the disks and prompts. `user_and_drive` is as at address 0004. With `run_line`, the
 * command that lies at line_address is run first. */
void cpm_shell_start(Cpm *cpm, uint8_t user_and_drive, bool run_line);

/* For bindings: a program has returned without a warm boot, from the given user and drive. */
void cpm_shell_program_returned(Cpm *cpm, uint8_t user_and_drive);

/* For bindings: the call made by read_line_in_guest has returned. */
void cpm_shell_resume(Cpm *cpm);

/* The next command, shown after the prompt as if typed; a CR parts it from another. It comes before $$$.SUB,
 * and replaces any that waits. */
void cpm_queue_command(Cpm *cpm, const char *line);

CpmStep cpm_shell_step(Cpm *cpm);
void cpm_shell_state(CpmShell *shell, State *state);

#endif
