/* The command processor: the prompt, $$$.SUB, and the search for a command. */
#ifndef CORE_CPM_SHELL_H
#define CORE_CPM_SHELL_H

#include "core/cpm/files.h"
#include "core/cpm/work.h"

enum { CPM_LINE_SIZE = 128 };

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
    bool keep_case; /* the queued line is taken as it is */
    bool xsub;      /* the batch supplies programs' lines too */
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

/* The same, but the line is not put in upper case. */
void cpm_queue_command_as_is(Cpm *cpm, const char *line);

bool cpm_has_queued_command(const Cpm *cpm);
bool cpm_has_batch(const Cpm *cpm);

/* Whether the command processor or one of its commands is at work, and no program. */
bool cpm_shell_is_running(const Cpm *cpm);

/* The same, and it waits for the user to type a line. */
bool cpm_shell_awaits_line(const Cpm *cpm);

/* An FCB with the name of the command that runs, or that ran last; the second blanks that name. */
const uint8_t *cpm_command_fcb(const Cpm *cpm);
void cpm_forget_command_name(Cpm *cpm);

CpmStep cpm_shell_step(Cpm *cpm);
void cpm_shell_state(CpmShell *shell, State *state);

#endif
