#include "core/cpm/commands/fallbacks.h"

#include "core/base/ascii.h"
#include "core/base/bytes.h"
#include "core/cpm/commands/builtin.h"
#include "core/cpm/commands/pip.h"
#include "core/cpm/commands/stat.h"
#include "core/cpm/commands/submit.h"

enum { DUMP_LINE = 16, HELP_USAGE_WIDTH = 24 };

typedef struct Help {
    uint32_t rows_shown;
} Help;

/* One row a step, since a machine may bring many. */
static CpmStep help(Cpm *cpm, bool first)
{
    const CpmCommand *const tables[] = {cpm_builtin_commands, cpm->processor->builtins, cpm_fallback_commands,
                                        cpm->machine->commands};
    if (first)
        cpm_print(cpm, "To run a program, type its name without .%s. B: makes drive B the current one.\n\n",
                  cpm->processor->program_type);
    uint32_t rows_to_pass = CPM_WORK(cpm, Help)->rows_shown++;
    for (size_t i = 0; i < COUNT(tables); i++) {
        for (const CpmCommand *command = tables[i]; command && command->name; command++) {
            if (rows_to_pass-- == 0) {
                cpm_print(cpm, "  %-7s%-*s %s\n", command->name, HELP_USAGE_WIDTH,
                          command->usage ? command->usage : "", command->help);
                return CPM_AGAIN;
            }
        }
    }
    cpm_print(cpm, "\nAfter changing a disk, press Ctrl-C. Ctrl-P copies all output to the printer.\n");
    return CPM_DONE;
}

typedef struct Dump {
    uint32_t lines_shown;
} Dump;

static void dump_line(Cpm *cpm, uint32_t offset, const uint8_t *bytes)
{
    cpm_print(cpm, "%04X", (unsigned)offset);
    for (size_t i = 0; i < DUMP_LINE; i++)
        cpm_print(cpm, " %02X", bytes[i]);
    cpm_print(cpm, "  ");
    for (size_t i = 0; i < DUMP_LINE; i++)
        cpm_send(cpm, CPM_TO_CONSOLE, bytes[i] >= ' ' && bytes[i] < ASCII_DELETE ? bytes[i] : '.');
    cpm_print(cpm, "\n");
}

static CpmStep dump(Cpm *cpm, bool first)
{
    CpmWork *work = cpm_work(cpm);
    uint8_t *fcb = work->fcbs[0], *record = work->records[0];
    if (first) {
        cpm_parse_file_name(cpm, fcb, "");
        if (!cpm_has_name(fcb))
            return cpm_give_up(cpm, "Name a file, as in DUMP NOTE.TXT");
        if (cpm_open(cpm, fcb) == CPM_NOT_FOUND)
            return cpm_give_up(cpm, "No such file");
    } else if (cpm->console.answer) {
        return CPM_DONE;
    }
    uint32_t offset = CPM_WORK(cpm, Dump)->lines_shown++ * DUMP_LINE;
    if (offset % RECORD_SIZE == 0 && cpm_read_record(cpm, fcb, record) != 0)
        return CPM_DONE;
    dump_line(cpm, offset, record + offset % RECORD_SIZE);
    return cpm_ask(cpm, CPM_ASK_BREAK);
}

const CpmCommand cpm_fallback_commands[] = {
    {"PIP", "to=from[,from]", "copy files: PIP B:=*.TXT, PIP LST:=NOTE.TXT", cpm_pip},
    {"STAT", "[d:][name]", "show sizes and free space; STAT VAL: has more", cpm_stat},
    {"DUMP", "name", "show a file in hexadecimal", dump},
    {"SUBMIT", "name [arguments]", "run the commands in name.SUB", cpm_submit},
    {"HELP", "", "show this list", help},
    {0},
};
