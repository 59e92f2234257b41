#include "core/cpm/commands/help.h"

#include "core/base/bytes.h"
#include "core/cpm/batch.h"

#include <string.h>

enum { NAME_WIDTH = 9, COLUMN_WIDTH = 38, USAGE_WIDTH = 21, SCREEN_WIDTH = 80 };

/* The list's parts. The system's commands stand in two columns, so that all fits on one screen. */
enum { SYSTEM_COMMANDS, MACHINE_COMMANDS, NEEDLESS_COMMANDS, LAST_ADVICE, DETAILS };

typedef struct Help {
    uint32_t row; /* the next to look at, counted through all the tables */
    uint32_t shown;
    uint32_t line; /* of the details */
} Help;

static const CpmCommand *find_in(const CpmCommand *table, const char *name)
{
    for (; table && table->name; table++)
        if (strcmp(table->name, name) == 0)
            return table;
    return NULL;
}

/* In the order in which the command processor tries them. NULL past the last. */
static const CpmCommand *command_at(const Cpm *cpm, uint32_t row)
{
    const CpmCommand *const tables[] = {cpm->processor->common_builtins, cpm->processor->builtins,
                                        cpm->machine->commands, cpm->processor->fallbacks};
    for (size_t i = 0; i < COUNT(tables); i++)
        for (const CpmCommand *command = tables[i]; command && command->name; command++)
            if (row-- == 0)
                return command;
    return NULL;
}

static const CpmCommand *command_named(const Cpm *cpm, const uint8_t *fcb)
{
    char name[CPM_FILE_NAME_SIZE];
    const CpmCommand *command = NULL;
    cpm_file_name(fcb, name);
    name[strcspn(name, ".")] = '\0';
    for (uint32_t row = 0; (command = command_at(cpm, row)) && strcmp(command->name, name) != 0;)
        row++;
    return command;
}

static int line_length(const char *text)
{
    return (int)strcspn(text, "\n");
}

/* LAST_ADVICE for one that the machine has replaced with its own. */
static uint8_t part_of(const Cpm *cpm, const CpmCommand *command)
{
    const CpmCommand *machines = find_in(cpm->machine->commands, command->name);
    if (machines && machines != command)
        return LAST_ADVICE;
    return command->step == cpm_not_needed ? NEEDLESS_COMMANDS
           : machines                      ? MACHINE_COMMANDS
                                           : SYSTEM_COMMANDS;
}

static void list_command(Cpm *cpm, const CpmCommand *command, uint32_t place)
{
    int length = line_length(command->help);
    switch (cpm_work(cpm)->phase) {
    case SYSTEM_COMMANDS:
        cpm_print(cpm, "%s  %-*s%-*.*s", place % 2 ? "" : "\n", NAME_WIDTH, command->name,
                  place % 2 ? 0 : COLUMN_WIDTH - NAME_WIDTH, length, command->help);
        break;
    case MACHINE_COMMANDS:
        cpm_print(cpm, "\n  %-*s%-*s %.*s", NAME_WIDTH, command->name, USAGE_WIDTH, command->usage, length,
                  command->help);
        break;
    default:
        if (place == 0 || cpm->console.column + 1 + strlen(command->name) >= SCREEN_WIDTH)
            cpm_print(cpm, "\n  %s", place ? "" : "Not built in:");
        cpm_print(cpm, " %s", command->name);
    }
}

static CpmStep list(Cpm *cpm)
{
    Help *help = CPM_WORK(cpm, Help);
    uint8_t part = cpm_work(cpm)->phase;
    if (part >= LAST_ADVICE) {
        cpm_print(cpm, "\n\nHELP NAME shows how to use a command.\n"
                       "After changing a disk, press Ctrl-C. Ctrl-P copies all output to the printer.\n");
        return CPM_DONE;
    }
    const CpmCommand *command = command_at(cpm, help->row++);
    if (!command) {
        *help = (Help){0};
        return cpm_go_to(cpm, (uint8_t)(part + 1));
    }
    if (part_of(cpm, command) == part)
        list_command(cpm, command, help->shown++);
    return CPM_AGAIN;
}

/* A line a step, since a text may be longer than the console's queue. */
static CpmStep print_details(Cpm *cpm, const CpmCommand *command)
{
    const char *text = command->help;
    uint32_t line = CPM_WORK(cpm, Help)->line++;
    if (line == 0)
        cpm_print(cpm, "%s%s%s: ", command->name, *command->usage ? " " : "", command->usage);
    for (; line > 0 && *text; line--) {
        text += line_length(text);
        text += *text == '\n';
    }
    cpm_print(cpm, "%.*s\n", line_length(text), text);
    return text[line_length(text)] ? CPM_AGAIN : CPM_DONE;
}

CpmStep cpm_help(Cpm *cpm, bool first)
{
    uint8_t *topic = cpm_work(cpm)->fcbs[0];
    if (first && *cpm_arguments(cpm)) {
        cpm_parse_file_name(cpm, topic, "");
        return cpm_go_to(cpm, DETAILS);
    }
    if (first)
        cpm_print(cpm, "To run a program, type its name without .%s. B: makes drive B the current one.\n",
                  cpm->processor->program_type);
    if (cpm_work(cpm)->phase != DETAILS)
        return list(cpm);
    const CpmCommand *command = command_named(cpm, topic);
    return command ? print_details(cpm, command)
                   : cpm_give_up(cpm, "There is no such command; HELP lists them");
}

CpmStep cpm_not_needed(Cpm *cpm, bool first)
{
    if (first)
        cpm_stop_batch(cpm); /* its later lines would count on work that was not done */
    const CpmCommand *command = command_named(cpm, cpm_command_fcb(cpm));
    return command ? print_details(cpm, command) : CPM_DONE;
}
