#include "core/cpm/commands/submit.h"

#include "core/base/bytes.h"
#include "core/cpm/batch.h"

#include <string.h>

enum { COUNTING, WRITING };
enum { SOURCE, BATCH };

enum { MAX_LENGTH = RECORD_SIZE - 2, NO_MORE = -1 };

typedef struct Submit {
    uint32_t bytes_read, lines, lines_written, at_end;
} Submit;

typedef struct Line {
    uint8_t record[RECORD_SIZE]; /* its length, then its text */
    const char *fault;
} Line;

static int32_t next_byte(Cpm *cpm)
{
    CpmWork *work = cpm_work(cpm);
    Submit *job = CPM_WORK(cpm, Submit);
    uint32_t at = job->bytes_read++ % RECORD_SIZE;
    if (!job->at_end)
        job->at_end = (at == 0 && cpm_read_record(cpm, work->fcbs[SOURCE], work->records[0]) != 0) ||
                      work->records[0][at] == CPM_END_OF_FILE;
    return job->at_end ? NO_MORE : work->records[0][at];
}

static void append(Line *line, int32_t byte)
{
    if (line->record[0] == MAX_LENGTH)
        line->fault = "the command is too long";
    else
        line->record[++line->record[0]] = (uint8_t)byte;
}

/* $0 is the file's name; an argument that was not given is empty. */
static void append_argument(Cpm *cpm, Line *line, int32_t number)
{
    const char *word = cpm->shell.line + cpm->shell.tail;
    for (word += strspn(word, " "); number > 0; number--) {
        word += strcspn(word, " ");
        word += strspn(word, " ");
    }
    for (; *word && *word != ' '; word++)
        append(line, (uint8_t)*word);
}

static void expand(Cpm *cpm, Line *line, int32_t lead)
{
    int32_t byte = next_byte(cpm), letter = ascii_upper((uint8_t)byte);
    if (byte == lead)
        append(line, byte);
    else if (lead == '$' && byte >= '0' && byte <= '9')
        append_argument(cpm, line, byte - '0');
    else if (lead == '^' && letter >= 'A' && letter <= '_')
        append(line, letter - '@');
    else
        line->fault = lead == '$' ? "$ needs a digit or another $ after it" : "^ needs a letter after it";
}

/* False at the end of the file. */
static bool read_line(Cpm *cpm, Line *line)
{
    int32_t byte = next_byte(cpm);
    if (byte == NO_MORE)
        return false;
    for (; byte != NO_MORE && byte != '\n' && !line->fault; byte = next_byte(cpm)) {
        if (byte == '$' || byte == '^')
            expand(cpm, line, byte);
        else if (byte != '\r')
            append(line, ascii_upper((uint8_t)byte));
    }
    return true;
}

static bool open_source(Cpm *cpm)
{
    CpmWork *work = cpm_work(cpm);
    Submit *job = CPM_WORK(cpm, Submit);
    cpm->shell.at = cpm->shell.tail;
    cpm_parse_file_name(cpm, work->fcbs[SOURCE], "");
    cpm_default_type(work->fcbs[SOURCE], "SUB");
    job->bytes_read = job->at_end = 0;
    return cpm_open(cpm, work->fcbs[SOURCE]) != CPM_NOT_FOUND;
}

static CpmStep no_room(Cpm *cpm)
{
    return cpm_give_up(cpm, CPM_BATCH_NO_ROOM);
}

static CpmStep begin_writing(Cpm *cpm, bool nested)
{
    CpmWork *work = cpm_work(cpm);
    Submit *job = CPM_WORK(cpm, Submit);
    work->phase = WRITING;
    open_source(cpm);
    cpm->shell.batch = cpm->shell.batch && nested;
    const char *fault = cpm_extend_batch(cpm, work->fcbs[BATCH], job->lines);
    job->lines += work->fcbs[BATCH][FCB_CR];
    return fault ? cpm_give_up(cpm, fault) : CPM_AGAIN;
}

static CpmStep submit(Cpm *cpm, bool first, bool nested)
{
    CpmWork *work = cpm_work(cpm);
    Submit *job = CPM_WORK(cpm, Submit);
    uint8_t *batch = work->fcbs[BATCH];
    if (first && !*cpm_arguments(cpm))
        return cpm_give_up(cpm, "Name a file of commands, as in SUBMIT JOB for JOB.SUB");
    if (first && !open_source(cpm))
        return cpm_give_up(cpm, "No such .SUB file");
    Line line = {0};
    bool has_line = read_line(cpm, &line);
    if (work->phase == COUNTING) {
        if (!has_line)
            return begin_writing(cpm, nested);
        if (++job->lines > CPM_BATCH_MAX_LINES)
            line.fault = "a batch may have 127 lines at most";
        if (line.fault)
            cpm_print(cpm, "Line %u: ", (unsigned)job->lines);
        return line.fault ? cpm_give_up(cpm, line.fault) : CPM_AGAIN;
    }
    if (!has_line)
        return cpm_close(cpm, batch) == CPM_NOT_FOUND ? no_room(cpm) : CPM_DONE;
    batch[FCB_CR] = (uint8_t)(job->lines - ++job->lines_written);
    return cpm_write_record(cpm, batch, line.record) != 0 ? no_room(cpm) : CPM_AGAIN;
}

CpmStep cpm_submit(Cpm *cpm, bool first)
{
    return submit(cpm, first, false);
}

CpmStep cpm_submit_nested(Cpm *cpm, bool first)
{
    return submit(cpm, first, true);
}

CpmStep cpm_xsub(Cpm *cpm, bool first)
{
    (void)first;
    if (cpm->shell.xsub)
        cpm_print(cpm, "Xsub Already Present");
    cpm->shell.xsub = true;
    return CPM_DONE;
}
