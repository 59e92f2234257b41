#include "core/cpm/shell.h"

#include "core/cpm/batch.h"
#include "core/cpm/command.h"

#include <stdio.h>
#include <string.h>

typedef enum Phase {
    LOG_IN,
    LOG_IN_FOR_LINE,
    PROMPT,
    CHECK_BATCH_KEY,
    OBEY,
    FIND_PROGRAM,
    RUN,
    CHECK_LINE_END,
    LAST_PHASE = CHECK_LINE_END
} Phase;

/* In the order in which they are tried. */
typedef enum Source {
    COMMON_BUILTINS,
    SYSTEM_BUILTINS,
    PROGRAM,
    OTHER_PROGRAM,
    MACHINE_FALLBACKS,
    COMMON_FALLBACKS,
    LAST_SOURCE = COMMON_FALLBACKS
} Source;

enum { DRIVE_BITS = 0x0F, DRIVE_A = 1 };

static const CpmCommand *table_of(const Cpm *cpm, Source source)
{
    switch (source) {
    case COMMON_BUILTINS: return cpm->processor->common_builtins;
    case SYSTEM_BUILTINS: return cpm->processor->builtins;
    case MACHINE_FALLBACKS: return cpm->machine->commands;
    case COMMON_FALLBACKS: return cpm->processor->fallbacks;
    default: return NULL;
    }
}

/* The row is looked for anew at each step, by name: a state then holds nothing that a new command would move.
 */
static const CpmCommand *find_command(const Cpm *cpm, Source source)
{
    char name[CPM_FILE_NAME_SIZE];
    cpm_file_name(cpm->shell.fcb, name);
    name[strcspn(name, ".")] = '\0';
    for (const CpmCommand *command = table_of(cpm, source); command && command->name; command++)
        if (strcmp(command->name, name) == 0)
            return command;
    return NULL;
}

static CpmStep go_to(Cpm *cpm, Phase phase)
{
    cpm->shell.phase = (uint8_t)phase;
    return CPM_AGAIN;
}

static bool holds_cpm_disk(Cpm *cpm, uint8_t drive)
{
    const Drives *drives = cpm->world->drives;
    if (drive >= drives->letter_count)
        return drive < cpm_drive_count(cpm);
    return drives->letters[drive].disk && drives->letters[drive].format;
}

/* A drive that cannot be logged in would bring an error at every warm boot, and never a prompt. */
static CpmStep log_in(Cpm *cpm)
{
    uint8_t drive = cpm->files.drive;
    cpm->files.drive = 0;
    if (holds_cpm_disk(cpm, 0) && cpm_reset_disks(cpm, 0) != 0)
        cpm->shell.batch = true;
    if (drive != 0 && !cpm_failed(cpm)) {
        cpm_select(cpm, drive);
        if (cpm_failed(cpm))
            cpm->files.drive = 0;
        cpm->fault.kind = CPM_NO_FAULT;
    }
    cpm->processor->note_drive(cpm);
    cpm_review_xsub(cpm);
    return go_to(cpm, cpm->shell.phase == LOG_IN_FOR_LINE ? OBEY : PROMPT);
}

static CpmStep type_line(Cpm *cpm, const char *line)
{
    size_t length = strlen(line);
    *cpm_system_byte(cpm, cpm->line_address + 1u) = (uint8_t)length;
    cpm_copy_to_guest(cpm, cpm_system_address(cpm, cpm->line_address + 2u), (const uint8_t *)line, length);
    cpm_print(cpm, "%s", line);
    return go_to(cpm, OBEY);
}

static CpmStep prompt(Cpm *cpm)
{
    CpmShell *shell = &cpm->shell;
    char line[CPM_LINE_SIZE] = "";
    cpm->processor->note_drive(cpm);
    cpm_translator_end_command(cpm);
    cpm_print(cpm, "\n%c>", 'A' + cpm->files.drive);
    if (shell->queued[0]) {
        memcpy(line, shell->queued, sizeof line);
        char *end = line + strcspn(line, "\r");
        cpm_queue_command(cpm, *end ? end + 1 : end);
        *end = '\0';
        return type_line(cpm, line);
    }
    if (cpm->machine->next_command && cpm->machine->next_command(cpm->owner, line))
        return type_line(cpm, line);
    if (cpm_next_batch_line(cpm)) {
        go_to(cpm, CHECK_BATCH_KEY);
        return cpm_ask(cpm, CPM_ASK_BREAK);
    }
    go_to(cpm, OBEY);
    return cpm_ask_command_line(cpm);
}

static CpmStep check_batch_key(Cpm *cpm)
{
    if (!cpm->console.answer)
        return go_to(cpm, OBEY);
    cpm_stop_batch(cpm);
    return go_to(cpm, PROMPT);
}

static CpmStep refuse(Cpm *cpm)
{
    cpm_refuse_word(cpm);
    return go_to(cpm, PROMPT);
}

static void begin(Cpm *cpm, Source source)
{
    cpm->shell.source = (uint8_t)source;
    cpm->shell.at = cpm->shell.tail;
    cpm->shell.work = (CpmWork){0};
    cpm->shell.first_step = true;
}

static CpmStep obey(Cpm *cpm)
{
    CpmShell *shell = &cpm->shell;
    cpm_take_line(cpm);
    cpm_translator_begin_command(cpm);
    shell->failed = shell->keep_case = false;
    if (cpm_parse_file_name(cpm, shell->fcb, "") != 0)
        return refuse(cpm);
    if (shell->line[shell->at] && (uint8_t)shell->line[shell->at] < ' ')
        return refuse(cpm);
    shell->tail = shell->at;
    if (!cpm_has_name(shell->fcb)) {
        if (shell->fcb[FCB_DRIVE])
            cpm_select(cpm, cpm_drive_of(cpm, shell->fcb));
        return go_to(cpm, CHECK_LINE_END);
    }
    for (Source source = COMMON_BUILTINS; source < PROGRAM && !shell->fcb[FCB_DRIVE]; source++) {
        if (find_command(cpm, source)) {
            begin(cpm, source);
            return go_to(cpm, RUN);
        }
    }
    if (shell->fcb[FCB_TYPE] != ' ')
        return refuse(cpm);
    memcpy(shell->fcb + FCB_TYPE, cpm->processor->program_type, CPM_TYPE_SIZE);
    /* With no disk to look on, the fallbacks still answer. */
    bool has_no_disk = !shell->fcb[FCB_DRIVE] && cpm->files.drive == 0 && !holds_cpm_disk(cpm, 0);
    begin(cpm, has_no_disk ? MACHINE_FALLBACKS : PROGRAM);
    return go_to(cpm, has_no_disk ? FIND_PROGRAM : RUN);
}

/* After the disk has had no program of the name. */
static CpmStep find_program(Cpm *cpm)
{
    CpmShell *shell = &cpm->shell;
    for (Source source = shell->source; source <= LAST_SOURCE; source++) {
        if (source == OTHER_PROGRAM ? cpm->machine->run_other_program != NULL
                                    : find_command(cpm, source) != NULL) {
            if (source != OTHER_PROGRAM)
                cpm_print(cpm, "\n");
            begin(cpm, source);
            return go_to(cpm, RUN);
        }
    }
    shell->word = (uint8_t)strspn(shell->line, " ");
    return refuse(cpm);
}

static CpmStep step_command(Cpm *cpm, Source source, bool first)
{
    if (source == PROGRAM)
        return cpm->processor->run_program(cpm, first);
    if (source == OTHER_PROGRAM && cpm->machine->run_other_program)
        return cpm->machine->run_other_program(cpm, first);
    const CpmCommand *command = find_command(cpm, source);
    return command ? command->step(cpm, first) : CPM_DONE;
}

static CpmStep run(Cpm *cpm)
{
    CpmShell *shell = &cpm->shell;
    bool first = shell->first_step;
    shell->first_step = false;
    CpmStep step = step_command(cpm, shell->source, first);
    if (step == CPM_NOT_MINE && shell->source < LAST_SOURCE) {
        shell->source++;
        return go_to(cpm, FIND_PROGRAM);
    }
    if (step == CPM_DONE || step == CPM_NOT_MINE)
        return go_to(cpm, shell->source < PROGRAM && !shell->failed ? CHECK_LINE_END : PROMPT);
    return step;
}

static CpmStep check_line_end(Cpm *cpm)
{
    uint8_t fcb[FCB_SIZE];
    cpm_parse_file_name(cpm, fcb, "");
    return cpm_has_name(fcb) || fcb[FCB_DRIVE] ? refuse(cpm) : go_to(cpm, PROMPT);
}

CpmStep cpm_shell_step(Cpm *cpm)
{
    static CpmStep (*const steps[])(Cpm * cpm) = {
        [LOG_IN] = log_in, [LOG_IN_FOR_LINE] = log_in,
        [PROMPT] = prompt, [CHECK_BATCH_KEY] = check_batch_key,
        [OBEY] = obey,     [FIND_PROGRAM] = find_program,
        [RUN] = run,       [CHECK_LINE_END] = check_line_end,
    };
    return steps[cpm->shell.phase](cpm);
}

void cpm_shell_start(Cpm *cpm, uint8_t user_and_drive, bool run_line)
{
    cpm->job = CPM_JOB_SHELL;
    cpm->files.user = user_and_drive >> 4;
    cpm->files.drive = user_and_drive & DRIVE_BITS;
    cpm->files.logged_in = cpm->files.read_only = 0;
    cpm->shell.batch = false;
    cpm->shell.batch_drive = DRIVE_A;
    go_to(cpm, run_line ? LOG_IN_FOR_LINE : LOG_IN);
}

void cpm_shell_program_returned(Cpm *cpm, uint8_t user_and_drive)
{
    cpm_start_job(cpm, CPM_JOB_SHELL);
    cpm->files.drive = user_and_drive & DRIVE_BITS;
    go_to(cpm, PROMPT);
}

void cpm_shell_resume(Cpm *cpm)
{
    cpm_start_job(cpm, CPM_JOB_SHELL);
}

void cpm_queue_command(Cpm *cpm, const char *line)
{
    memset(cpm->shell.queued, 0, sizeof cpm->shell.queued);
    snprintf(cpm->shell.queued, sizeof cpm->shell.queued, "%s", line);
}

void cpm_queue_command_as_is(Cpm *cpm, const char *line)
{
    cpm_queue_command(cpm, line);
    cpm->shell.keep_case = true;
}

bool cpm_has_queued_command(const Cpm *cpm)
{
    return cpm->shell.queued[0] != '\0';
}

bool cpm_has_batch(const Cpm *cpm)
{
    return cpm->shell.batch;
}

bool cpm_shell_is_running(const Cpm *cpm)
{
    return cpm->job == CPM_JOB_SHELL;
}

bool cpm_shell_awaits_line(const Cpm *cpm)
{
    return cpm_shell_is_running(cpm) && cpm->console.question == CPM_ASK_LINE;
}

const uint8_t *cpm_command_fcb(const Cpm *cpm)
{
    return cpm->shell.fcb;
}

void cpm_forget_command_name(Cpm *cpm)
{
    memset(cpm->shell.fcb + FCB_NAME, ' ', CPM_NAME_SIZE);
}

static void text_state(char *text, State *state)
{
    state_bytes(state, text, CPM_LINE_SIZE);
    state_require(state, text[CPM_LINE_SIZE - 1] == '\0', "a command line has no end");
}

void cpm_shell_state(CpmShell *shell, State *state)
{
    state_u8_upto(state, &shell->phase, LAST_PHASE);
    text_state(shell->line, state);
    state_u8_upto(state, &shell->at, CPM_LINE_SIZE - 1);
    state_u8_upto(state, &shell->word, CPM_LINE_SIZE - 1);
    state_u8_upto(state, &shell->tail, CPM_LINE_SIZE - 1);
    state_bytes(state, shell->fcb, sizeof shell->fcb);
    state_u8_upto(state, &shell->source, LAST_SOURCE);
    state_bool(state, &shell->first_step);
    state_bool(state, &shell->batch);
    state_u8(state, &shell->batch_drive);
    state_bool(state, &shell->failed);
    text_state(shell->queued, state);
    state_bool(state, &shell->keep_case);
    cpm_work_state(&shell->work, state);
    if (state->version >= 2)
        state_bool(state, &shell->xsub);
    else if (state_loaded(state))
        shell->xsub = false;
}
